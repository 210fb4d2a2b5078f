from planing.testing import parametrize_with_checks


@parametrize_with_checks("rudder", "strut", "shaft", "skeg", "gear-case", "appendages")
def test_conforms(check):
    check()
