"""Benchmarks of whole processes, beside the tools that people would otherwise use."""
