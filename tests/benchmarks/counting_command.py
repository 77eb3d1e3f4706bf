"""The plain command, which also writes the steps of every turn of a job to a file.

Workers import this module first, so their steps are counted too, including any that are redone.
"""

import os

import app
from pages.engine import jobs

_work = jobs._work


def _counted(progress, deadline):
    before = progress.steps
    _work(progress, deadline)
    with open(os.environ["STEPS_FILE"], "a") as file:
        print(progress.steps - before, file=file)


jobs._work = _counted

if __name__ == "__main__":
    app.main()
