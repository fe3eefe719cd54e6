import { navigate } from "wouter/use-browser-location";
import { storeNetwork } from "@/api/networks";
import type { Network } from "@/api/types";
import { addresses } from "@/app/addresses";

export function openNetwork(network: Network) {
  storeNetwork(network);
  navigate(addresses.network(network.id));
}
