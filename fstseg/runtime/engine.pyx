"""Runs rules and a search over Python strings, in scratch space that no two calls share."""

from cpython.unicode cimport PyUnicode_Check, PyUnicode_GET_LENGTH
from libc.stdint cimport int32_t, uint8_t, uint16_t, uint32_t
from libc.string cimport memcpy, memset

from fstseg.runtime.support.buffer cimport release, reserve
from fstseg.runtime.support.checks cimport check_signals
from fstseg.runtime.job cimport SCRATCH_COUNT, Job, is_respelled, lay_out
from fstseg.runtime.lattice.flat cimport FlatLattice
from fstseg.runtime.lattice.graph cimport Graph, begin_graph, finish_graph, move_graph
from fstseg.runtime.rules.rules cimport Rules
from fstseg.runtime.search cimport Search
from fstseg.runtime.strings cimport (
    PyUnicode_DATA,
    PyUnicode_KIND,
    View,
    character_at,
    check_token_type,
    part_of,
    tokens_of,
    words_of,
    write_words,
)

from fstseg.limits import check_text

cdef enum:
    # Handing the GIL over and getting it back takes longer than a text shorter than this.
    SHORT_TEXT = 2048
    # A text shorter than this is surely within the limit on a line.
    LARGE_TEXT = 1 << 20
    # A worker that grew past this many bytes gives its memory back.
    MOST_KEPT = 1 << 24


cdef class Worker:
    def __dealloc__(self):
        cdef int at
        for at in range(SCRATCH_COUNT):
            release(&self.job.scratch[at])
        release(&self.job.offers.storage)
        release(&self.job.bans.storage)
        release(&self.job.origins)
        release(&self.job.usual_text)
        release(&self.cuts_of_runs)
        release(&self.text)
        release(&self.views)
        release(&self.results)

    cdef size_t capacity(self) noexcept:
        cdef size_t size = self.text.capacity + self.views.capacity + self.results.capacity
        cdef int at
        for at in range(SCRATCH_COUNT):
            size += self.job.scratch[at].capacity
        size += self.job.offers.storage.capacity + self.job.bans.storage.capacity
        size += self.job.origins.capacity + self.job.usual_text.capacity
        return size + self.cuts_of_runs.capacity

    cdef int load(self, View view) except -1 nogil:
        cdef size_t at, length = view.length
        lay_out(&self.job, &self.text, length)
        cdef uint32_t* characters = self.job.characters
        if view.kind == 2:
            for at in range(length):
                characters[at] = (<const uint16_t*>view.data)[at]
        else:
            for at in range(length):
                characters[at] = character_at(view, at)
        return 0


cdef void move_cuts_back(Job* job) noexcept nogil:
    """From the usual spelling to the text as written."""
    cdef const int32_t* origins = <const int32_t*>job.origins.data
    cdef int32_t at
    memset(job.written_cuts, 0, job.written_length + 1)
    for at in range(1, job.length + 1):
        job.written_cuts[origins[at]] |= job.cuts[at]
    job.length, job.cuts = job.written_length, job.written_cuts


cdef int fill_lattice(
    Rules rules, Search search, Worker worker, View view, Graph* graph
) except -1 nogil:
    cdef Job* job = &worker.job
    worker.load(view)
    rules.constrain(job)
    begin_graph(graph, job.length)
    job.graph = graph
    search.run(job)
    job.graph = NULL
    finish_graph(graph)
    if is_respelled(job):
        move_graph(graph, <const int32_t*>job.origins.data)
    return 0


cdef list idle_workers = []


cdef Worker acquire_worker():
    return idle_workers.pop() if idle_workers else Worker.__new__(Worker)


cdef int release_worker(Worker worker) except -1:
    if worker.capacity() < MOST_KEPT:
        idle_workers.append(worker)
    return 0


cdef class Engine:
    def __init__(self, Rules rules not None, Search search not None):
        self.rules, self.search = rules, search
        if rules.respeller is not None:
            self.parts_at_zero_width = rules.respeller.parts_at_zero_width

    cdef View view_of(self, text) except *:
        if not PyUnicode_Check(text) or PyUnicode_GET_LENGTH(text) >= LARGE_TEXT:
            check_text(text)
        return self.view_of_any(<str>text)

    cdef View view_of_any(self, str text) noexcept:
        cdef int32_t length = PyUnicode_GET_LENGTH(text)
        return View(PyUnicode_DATA(text), PyUnicode_KIND(text), length, self.parts_at_zero_width)

    cdef int cut(self, Worker worker, View view) except -1 nogil:
        worker.load(view)
        self.rules.constrain(&worker.job)
        self.search.run(&worker.job)
        if is_respelled(&worker.job):
            move_cuts_back(&worker.job)
        return 0

    cdef int cut_alone(self, Worker worker, View view) except -1:
        if view.length < SHORT_TEXT:
            return self.cut(worker, view)
        with nogil:
            return self.cut(worker, view)

    cdef Worker worker_after(self, View view):
        cdef Worker worker = acquire_worker()
        self.cut_alone(worker, view)
        return worker

    def words(self, text, bint keep_whitespace):
        cdef View view = self.view_of(text)
        cdef Worker worker = self.worker_after(view)
        words = words_of(text, view, worker.job.cuts, keep_whitespace)
        release_worker(worker)
        return words

    def tokens(self, text, bint keep_whitespace, type token_type not None):
        """`token_type` is a named tuple of a word, its start and its end."""
        check_token_type(token_type)
        cdef View view = self.view_of(text)
        cdef Worker worker = self.worker_after(view)
        tokens = tokens_of(text, view, worker.job.cuts, keep_whitespace, token_type)
        release_worker(worker)
        return tokens

    def lattice(self, text):
        """Every path that its own rules and search allow."""
        cdef View view = self.view_of(text)
        cdef Worker worker = acquire_worker()
        cdef FlatLattice lattice = FlatLattice.__new__(FlatLattice)
        if view.length < SHORT_TEXT:
            fill_lattice(self.rules, self.search, worker, view, &lattice.graph)
        else:
            with nogil:
                fill_lattice(self.rules, self.search, worker, view, &lattice.graph)
        release_worker(worker)
        lattice.parts_at_zero_width = self.parts_at_zero_width
        return lattice

    def cost(self, text):
        """The cost of the best path."""
        cdef Worker worker = self.worker_after(self.view_of(text))
        cost = worker.job.cost
        release_worker(worker)
        return cost

    def cuts(self, str text not None):
        """A byte for each gap: 1 at a boundary."""
        cdef View view = self.view_of_any(text)
        cdef Worker worker = self.worker_after(view)
        worker.job.cuts[0] = 1
        cuts = worker.job.cuts[: view.length + 1]
        release_worker(worker)
        return cuts

    def gaps(self, str text not None):
        """What the rules alone say of each gap. A corpus may be longer than any line."""
        cdef Worker worker = Worker()
        worker.load(self.view_of_any(text))
        self.rules.constrain(&worker.job)
        return worker.job.gaps[: worker.job.length + 1]

    def words_of_each(self, tuple texts not None, bint keep_whitespace):
        """Cuts every text in one stretch without the GIL, then makes the strings."""
        cdef Worker worker = acquire_worker()
        cdef Py_ssize_t at, count = len(texts), size = 0
        cdef View* views = <View*>reserve(&worker.views, count * sizeof(View))
        for at in range(count):
            views[at] = self.view_of(texts[at])
            size += views[at].length + 1
        cdef uint8_t* cuts = <uint8_t*>reserve(&worker.results, size)
        with nogil:
            for at in range(count):
                check_signals(at)
                self.cut(worker, views[at])
                memcpy(cuts, worker.job.cuts, views[at].length + 1)
                cuts += views[at].length + 1
        cuts -= size
        results = []
        for at in range(count):
            results.append(words_of(texts[at], views[at], cuts, keep_whitespace))
            cuts += views[at].length + 1
        release_worker(worker)
        return results

    def joined_lines(self, str block not None, bytes separator not None):
        """A block of whole lines, segmented and in UTF-8. No string is made for a word."""
        cdef Worker worker = acquire_worker()
        cdef View line, view = self.view_of_any(block)
        cdef const char* between = separator
        cdef size_t width = len(separator)
        cdef uint8_t* begin = <uint8_t*>reserve(&worker.results, view.length * (4 + width))
        cdef uint8_t* out = begin
        cdef int32_t start = 0, end
        with nogil:
            for end in range(view.length):
                if character_at(view, end) == 10:
                    line = part_of(view, start, end)
                    self.cut(worker, line)
                    out = write_words(out, line, worker.job.cuts, between, width)
                    out[0] = 10
                    out, start = out + 1, end + 1
        result = begin[: out - begin]
        release_worker(worker)
        return result
