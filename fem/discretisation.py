"""The choices that turn a problem into one finite element model."""

from dataclasses import dataclass, field
from typing import Annotated, Literal

from ..meshes import Grading
from ..meshes.grading import Fraction
from ..problems import InputError
from ..problems.description import AnyCase, Description, number

MAX_DEGREE = 16
Degree = Annotated[int, number(f"use a whole number from 1 to {MAX_DEGREE}", ge=1, le=MAX_DEGREE)]
Route = Annotated[Literal["tensor", "general"], AnyCase]


@dataclass(frozen=True)
class Discretisation(Description):
    """Polynomials of this `degree` on the built-in mesh that `grading` describes.

    The `tensor` route builds the stiffness from one-dimensional matrices. The `general` route is
    ordinary scikit-fem assembly, and can also use `cells="simplex"`. In three dimensions the tensor
    route iterates until the relative `residual` is this small.
    """

    degree: Degree = 4
    grading: Grading = field(default_factory=Grading)
    route: Route = field(default="tensor", kw_only=True)
    cells: Annotated[Literal["box", "simplex"], AnyCase] = field(default="box", kw_only=True)

    residual: Fraction = field(default=1e-8, kw_only=True)

    def _check(self) -> None:
        if self.route == "tensor" and self.cells != "box":
            raise InputError("cells", self.cells, 'these need route="general"')
