"""The five sources, redrawn with printed and computed values side by side.

Each script has `run() -> Section` and `differences()`; modules with an underscore are their parts.
"""
