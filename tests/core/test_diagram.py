import pytest

import libration_core as lc
from libration_core.continuation.matching import follow
from tests.support import swept


def test_disconnected_branches_end_at_their_folds():
    branches = swept(lc.Dumbbell(theta=0.3, mu=0.2), "alpha").branches
    ends = {end for b in branches if b.family == "coplanar" for end in b.values[[0, -1]]}
    assert sorted(ends) == pytest.approx([1e-4, 0.00626292, 0.266864, 0.389455, 1e4], rel=1e-5)


def test_the_current_value_does_not_matter():
    first, second = (lc.diagram(lc.Dumbbell(alpha=a), "alpha", 1, 2).branches for a in (0.1, 50))
    assert [b.values.tolist() for b in first] == [b.values.tolist() for b in second]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (("speed", 1, 2), "alpha, theta, nu, omega"),
        (("nu", 2, 1), "below"),
        (("nu", 0, 51), "0 to 50"),
    ],
)
def test_a_bad_sweep_is_refused(arguments, cause):
    with pytest.raises(lc.ParameterError, match=cause):
        lc.diagram(lc.Precessing(), *arguments)


def test_following_a_point_through_a_change_of_label_and_into_a_fold():
    three, five = (lc.Dumbbell(alpha, 0.3, 0.2) for alpha in (0.25, 0.3))
    successors = {point.label: follow(point.label, three, five) for point in three.equilibria()}
    assert any(old != new for old, new in successors.items())
    for old, new in successors.items():
        assert abs(three.equilibria()[old].position - five.equilibria()[new].position).max() < 0.1
    newborn = {point.label for point in five.equilibria()} - set(successors.values())
    assert [follow(label, five, three) for label in newborn] == [None, None]
