"""Run the examples of docs/python.md, and save each figure beside it as a PNG file."""

import re
from contextlib import chdir
from pathlib import Path
from tempfile import TemporaryDirectory

import matplotlib.pyplot as plt

GUIDE = Path(__file__).resolve().parent.parent / "docs" / "python.md"


def main() -> None:
    names: dict[str, object] = {"__name__": "guide"}
    plt.rcParams.update({"font.size": 9, "figure.figsize": (4, 3.4)})
    with TemporaryDirectory() as folder, chdir(folder):
        for example in re.findall(r"```python\n(.*?)```", GUIDE.read_text("utf-8"), re.DOTALL):
            exec(example, names)
            for name in re.findall(r'savefig\("(.*)\.pdf"\)', example):
                plt.savefig(GUIDE.with_name(f"{name}.png"), dpi=110)


if __name__ == "__main__":
    main()
