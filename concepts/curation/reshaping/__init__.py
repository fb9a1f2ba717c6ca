"""Actions that end concepts or put others in their place: retire, merge, split and transfer."""
