import gc
import os

# At import, so that fixtures of any scope and child processes speak English whatever the locale.
os.environ["E030OPS_LANG"] = "en"
# Tests already fill the cores, and idle BLAS threads spin.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")


def pytest_collection_finish():
    """Every library and test is in memory by now, and each full garbage collection would walk through them all."""
    gc.freeze()
    gc.set_threshold(20_000)
