"""`soltui demo`: the viewer on a failed run that ships in the package."""

import os
from argparse import Namespace

from soltui.cli.view import show
from soltui.readers.names.files import NameFiles

DEMO = os.path.join(os.path.dirname(os.path.dirname(__file__)), "demo", "landing-failed.out")


def run(args: Namespace) -> int:
    return show([DEMO], NameFiles(), args, follow=False)
