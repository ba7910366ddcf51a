"""The five sources, redrawn with printed and computed values side by side.

Each script has `run() -> Section`. Modules whose names begin with an underscore are their parts.
"""
