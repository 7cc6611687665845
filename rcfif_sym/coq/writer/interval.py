"""What holds on every interval of every spline of a scheme, and the lemma that Q is positive."""

from collections.abc import Sequence

from rcfif_sym.audit.language import kinds
from rcfif_sym.audit.language.conclusions import Conclusion
from rcfif_sym.audit.language.conditions import Condition
from rcfif_sym.audit.language.names import relations
from rcfif_sym.audit.theorem.coordinates import table_for
from rcfif_sym.audit.theorem.goals import of_scheme
from rcfif_sym.coq.writer.coordinates import Coordinates
from rcfif_sym.coq.writer.notation import projection
from rcfif_sym.coq.writer.replay import Replay
from rcfif_sym.coq.writer.situation import Given, Situation
from rcfif_sym.coq.writer.statement import Statement
from rcfif_sym.coq.writer.terms import Sign
from rcfif_sym.coq.writer.unit_interval import close_by_discriminant, close_by_parts

ON_INTERVAL = "i theta (Inside : interval N i) (Unit : 0 <= theta <= 1)"


def positivity(statement: Statement) -> tuple[Coordinates, str]:
    """The lemma `Q_positive`, and the coordinates that it is proved in."""
    setting, scheme = statement.setting, statement.setting.scheme
    coordinates = Coordinates(setting, *table_for(Conclusion(1, 1)), setting.assumed)
    here = on_any_interval(statement, coordinates, "Assumed")
    here.learn(conjuncts(statement.assumed, "Assumed")[1:])
    renamed = {n: s for s, name in setting.parameters.items() for n in (f"{name}_", name)}
    here.learn(Replay(each, coordinates, renamed) for each in scheme.positivity)
    Q = of_scheme(setting, scheme.piece.Q, coordinates.chart.values)
    if here.known.show(Q.top, Sign.POSITIVE):
        here.close(Q, Sign.POSITIVE)
    elif scheme.positivity_cuts:
        close_by_parts(here, Q, Sign.POSITIVE, scheme.positivity_cuts)
    else:
        close_by_discriminant(here, Q)
    head = f"Q_positive (Knots : knots N x) {ON_INTERVAL} (Assumed : assumed i)"
    return coordinates, lemma(head, "has Positive (horner (Qs i) theta)", here)


def conjuncts(conditions: Sequence[Condition], proof: str) -> list[Given]:
    count = len(conditions)
    return [Given(each, projection(proof, k, count), True) for k, each in enumerate(conditions)]


def on_any_interval(statement: Statement, coordinates: Coordinates, assumed: str) -> Situation:
    """What holds on every interval of every spline. `assumed` proves `assumed i`."""
    here, smoothness = Situation(coordinates), statement.setting.scheme.smoothness
    given = conjuncts(list(map(Condition, kinds.MESH)), "(mesh Knots i Inside)")
    given += conjuncts(list(map(Condition, relations("0 <= theta <= 1"))), "Unit")
    small = projection(assumed, 0, len(statement.assumed))
    tactic = f"generalize (Rabs_def2 _ _ {small}); clear; lra"
    for relation in kinds.contraction(smoothness):
        claim = coordinates.notation.comparison(relation)
        given.append(Given(Condition(relation), here.script.assertion(claim, tactic)))
    for relation in kinds.ONE_INTERVAL:
        if smoothness > 1 or not relation.left.value.startswith("dd"):
            same = Condition(relation, relations("a == 1"))
            tactic = "intro Share; f_equal; apply (only_interval Knots i Inside Share)"
            given.append(
                Given(same, here.script.assertion(coordinates.notation.condition(same), tactic))
            )
    here.learn([*given, *(Given(*law) for law in coordinates.laws())])
    return here


def lemma(head: str, claim: str, here: Situation, start: str = "") -> str:
    widths = "destruct (widths Knots i Inside) as [Width Range]."
    first = f"{start}. {widths}" if start else widths
    return f"Lemma {head} :\n  {claim}.\nProof.\n  {first}\n{here.script.text()}\nQed."
