"""The chapter that sets the source papers beside our recomputation of them."""
