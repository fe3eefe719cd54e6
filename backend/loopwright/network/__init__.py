"""The network model, in SI, and the .inp text that it comes from."""
