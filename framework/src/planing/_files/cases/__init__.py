"""Case files, and the flags laid over them."""
