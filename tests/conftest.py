import gc


def pytest_collection_finish():
    """At its usual pace the collector would walk the thousands of tests and their data again and again."""
    gc.freeze()
    gc.set_threshold(100_000)
