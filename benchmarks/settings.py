"""The product's settings, and one more route as a baseline."""

from zdbforms.settings import *  # noqa: F403

ROOT_URLCONF = "benchmarks.urls"
