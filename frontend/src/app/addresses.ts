export const addresses = {
  network: (id: string) => `/networks/${id}`,
  run: (network: string, job: string) => `/networks/${network}/runs/${job}`,
  sweep: (network: string, sweep: string) => `/networks/${network}/sweeps/${sweep}`,
  comparison: (network: string, base: string, job: string) => `/networks/${network}/compare/${base}/${job}`,
  catalog: (id: string) => `/catalogs/${id}`,
};
