from planing.testing import parametrize_with_checks


@parametrize_with_checks("rudder", "strut", "shaft", "skeg", "gear-case", "appendages", examples=15)
def test_conforms(check):
    check()
