from threading import Event, Thread

from flint import ctx

from rcfif_sym import balls


def test_another_thread_cannot_change_the_precision_meanwhile():
    before, entered, release = ctx.prec, Event(), Event()

    def other():
        with balls.precision(70):
            entered.set()
            release.wait(5)

    thread = Thread(target=other)
    with balls.precision(900):
        thread.start()
        entered.wait(0.1)
        seen = ctx.prec
    release.set()
    thread.join()
    assert (seen, entered.is_set(), ctx.prec) == (900, True, before)
