"""The causes of a failed run, in words."""

from soltui.analysis.causes.cause import Cause as Cause
from soltui.analysis.causes.rules import causes as causes
