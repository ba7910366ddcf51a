"""One script for each study of `biotfem verify`. Each also runs on its own."""

__all__: list[str] = []
