from addin import functions
from benchmarks.measuring import fastest
from benchmarks.pratt import pratt, tables
from calc_engine.truss.solver.analysis import shared_solve


def test_no_cache_answers_a_timed_call():
    given, hits = tables(pratt(4)), []

    def work():
        functions.TRUSS_FORCES(*given)
        hits.append(shared_solve.cache_info().hits)

    fastest(work, seconds=0)
    assert hits[1:] == [0, 0, 0]
