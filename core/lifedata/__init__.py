"""Weibull fits to test results: censored data, confidence bounds and acceleration."""

from .bounds import Confidence
from .existence import NoFitError
from .fit import Fit, fit_weibull
from .population import Population, unfailed
from .sample import Sample

__all__ = ["Confidence", "Fit", "NoFitError", "Population", "Sample", "fit_weibull", "unfailed"]
