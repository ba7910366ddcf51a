"""The tables and the power law that Biot (1937) prints. Nothing here is computed."""

from ...problems.points import Array

K0_INTEGRAL = {
    0.1: "0.3417",
    0.2: "0.5467",
    0.5: "0.9237",
    1.0: "1.237",
    2.0: "1.468",
    3.0: "1.528",
    4.0: "1.544",
    5.0: "1.550",
}
PSI = {0.1: "4.80", 0.5: "1.90", 1.0: "1.42", 3.0: "1.13", 8.0: "1.04"}
SPRING_DEFLECTION = "0.645"  # equations 8 and 10
FIT_FACTOR, FIT_EXPONENT = "0.332", "0.277"  # equation 37


def printed_power_law(c: Array) -> Array:
    """The peak moment over Pb, by equation 37, whose bracket is (c/b)³."""
    return float(FIT_FACTOR) * c ** (3 * float(FIT_EXPONENT))
