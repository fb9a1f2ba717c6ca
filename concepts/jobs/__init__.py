"""Background jobs. A job is an action's name with plain arguments, and its result is data.

An action can be one if `encoding` can store its arguments and its result. A worker calls it as the
account that asked, so the role is checked again when it runs. The admin and REST each show the
result in their own way.
"""
