"""Runs pytest inside GIMP, by way of tools/run-in-gimp."""

import sys

import pytest

sys.exit(int(pytest.main(["-q", "-p", "no:cacheprovider", "--tb=short", *sys.argv[1:]])))
