"""A scheme's certified conditions for each shape."""
