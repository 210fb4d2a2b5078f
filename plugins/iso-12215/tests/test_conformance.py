from planing.testing import parametrize_with_checks


@parametrize_with_checks("criterion:iso-12215")
def test_conforms(check):
    check()
