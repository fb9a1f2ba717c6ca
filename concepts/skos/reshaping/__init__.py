"""The differences that retire, split and transfer concepts, worked out from statements alone."""
