"""A preloaded bolted joint in tension."""
