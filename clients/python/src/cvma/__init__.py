"""scikit-learn estimators that predict a number or a class from a curve."""

from ._errors import CvmaError, CvmaWarning
from ._estimators import CvmaClassifier, CvmaRegressor

__all__ = ["CvmaClassifier", "CvmaError", "CvmaRegressor", "CvmaWarning"]
__version__ = "0.3.0"
