"""Finds the packages. `pyproject.toml` cannot, since the root is installed under another name."""

from setuptools import find_namespace_packages, find_packages, setup

web = find_namespace_packages(include=["pages", "pages.*", "assets", "assets.*"])
core = find_packages(include=["libration_core", "libration_core.*"])
packages = ["libration_app", *(f"libration_app.{name}" for name in web), *core]
setup(packages=packages, script_name="setup.py")  # the name keeps this file out of the wheel
