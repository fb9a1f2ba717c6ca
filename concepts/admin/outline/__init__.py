"""The outline: a scheme's tree, in which concepts are typed, pasted, renamed and moved."""
