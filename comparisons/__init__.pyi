from . import assumptions as assumptions
from . import checking as checking
from . import reading as reading
from . import sweeps as sweeps
from .assumptions import (
    Comparison,
    biot_modulus_2d,
    biot_modulus_3d,
    compare,
    comparison_section,
    fit_pasternak,
    matching_modulus,
    vesic_modulus,
)
from .checking import Check, check
from .convergence.plans import domain_growth, h_refinement, p_refinement
from .convergence.refinement import Expectation, Level, Refinement
from .convergence.section import study_section
from .convergence.series import Series
from .convergence.study import Study
from .converging import assert_converges, converge
from .extrapolation.grid_convergence import gci
from .extrapolation.grid_study import GridStudy
from .neutral.model import NeutralModel
from .programs.exporting import export
from .programs.process import ProgramError
from .programs.program import Program
from .reading.soil_points import SoilPoints, read_points
from .reports.field_file import write_fields
from .reports.report import Report
from .reports.result_figure import plot_result
from .reports.section import Picture, Section, Table
from .reproduction import list_sources, reproduce
from .sweeps import Sweep, sweep
from .verdict import Verdict
from .verification import list_studies, verify
from .windows.plans import window_refinements

__all__ = [
    "Check",
    "Comparison",
    "Expectation",
    "GridStudy",
    "Level",
    "NeutralModel",
    "Picture",
    "Program",
    "ProgramError",
    "Refinement",
    "Report",
    "Section",
    "Series",
    "SoilPoints",
    "Study",
    "Sweep",
    "Table",
    "Verdict",
    "assert_converges",
    "biot_modulus_2d",
    "biot_modulus_3d",
    "check",
    "compare",
    "comparison_section",
    "converge",
    "domain_growth",
    "export",
    "fit_pasternak",
    "gci",
    "h_refinement",
    "list_sources",
    "list_studies",
    "matching_modulus",
    "p_refinement",
    "plot_result",
    "read_points",
    "reproduce",
    "study_section",
    "sweep",
    "verify",
    "vesic_modulus",
    "window_refinements",
    "write_fields",
]
