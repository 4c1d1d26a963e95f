#include "base/tasks.h"

#include "base/memory.h"
#include "base/threads.h"

#include <math.h>
#include <pthread.h>
#include <stdatomic.h>
#include <string.h>
#include <time.h>

typedef struct worker {
    sfem_context context;
    struct crew *crew;
    bool is_caller;
    _Atomic int64_t ended, running; /* evaluations of the runs that have ended, and of the one in hand */
    _Atomic double share;
} worker;

typedef struct crew {
    sfem_context *home;
    const sfi_tasks *tasks;
    worker *workers;
    int32_t count;
    _Atomic bool stopping;
    _Atomic int64_t done;
    pthread_mutex_t allocator_lock, lock;
    pthread_cond_t task_ended;

    /* Under `lock`. */
    int64_t next, busy;
    sfem_status status;
    char error[SFI_MESSAGE_SIZE];
} crew;

static void *allocate_in_turn(void *user, size_t size) {
    crew *self = user;
    pthread_mutex_lock(&self->allocator_lock);
    void *memory = self->home->allocate(self->home->allocator_user, size);
    pthread_mutex_unlock(&self->allocator_lock);
    return memory;
}

static void release_in_turn(void *user, void *memory) {
    crew *self = user;
    pthread_mutex_lock(&self->allocator_lock);
    self->home->release(self->home->allocator_user, memory);
    pthread_mutex_unlock(&self->allocator_lock);
}

static void stop(crew *self, sfem_status status, const char *error) {
    pthread_mutex_lock(&self->lock);
    /* A true failure outranks the cancellations that it causes. */
    if (self->status == SFEM_OK || (self->status == SFEM_CANCELLED && status != SFEM_CANCELLED)) {
        self->status = status;
        memcpy(self->error, error, strlen(error) + 1);
    }
    self->stopping = true;
    pthread_mutex_unlock(&self->lock);
}

static int64_t evaluations_of(const crew *self) {
    int64_t sum = 0;
    for (int32_t i = 0; i < self->count; i++)
        sum += self->workers[i].ended + self->workers[i].running;
    return sum;
}

static void report(crew *self) {
    double done = (double)self->done;
    for (int32_t i = 0; i < self->count; i++)
        done += self->workers[i].share;
    const double fraction = done > 0 ? fmin(1, done / (double)self->tasks->count) : NAN;
    if (!self->stopping &&
        sfi_report_progress(self->home, self->tasks->stage, fraction, evaluations_of(self)) != SFEM_OK)
        stop(self, SFEM_CANCELLED, "a callback asked to stop");
}

static int32_t on_progress(void *user, const char *stage, double fraction, int64_t evaluations) {
    worker *self = user;
    (void)stage, (void)fraction;
    if (evaluations > self->running)
        self->running = evaluations;
    if (self->is_caller)
        report(self->crew);
    return self->crew->stopping ? -1 : 0;
}

void sfi_count_evaluations(sfem_context *context, int64_t evaluations) {
    if (context->progress != on_progress)
        return;
    worker *self = context->progress_user;
    self->running = 0;
    self->ended += evaluations;
}

void sfi_note_share(sfem_context *context, double share) {
    if (context->progress == on_progress)
        ((worker *)context->progress_user)->share = share;
}

/* -1 when there is no more to do. */
static int64_t take_task(crew *self) {
    pthread_mutex_lock(&self->lock);
    const int64_t index = self->stopping || self->next == self->tasks->count ? -1 : self->next++;
    self->busy += index >= 0;
    pthread_mutex_unlock(&self->lock);
    return index;
}

static void report_until_all_end(crew *self) {
    for (bool busy = true; busy;) {
        struct timespec until = {0};
        clock_gettime(CLOCK_REALTIME, &until);
        until.tv_nsec += 25000000;
        until.tv_sec += until.tv_nsec / 1000000000;
        until.tv_nsec %= 1000000000;
        pthread_mutex_lock(&self->lock);
        if (self->busy > 0)
            pthread_cond_timedwait(&self->task_ended, &self->lock, &until);
        busy = self->busy > 0;
        pthread_mutex_unlock(&self->lock);
        if (busy)
            report(self);
    }
}

static void work(void *shared, int32_t thread) {
    crew *self = shared;
    worker *own = &self->workers[thread];
    for (int64_t index = take_task(self); index >= 0; index = take_task(self)) {
        const sfem_status status = self->tasks->run(self->tasks->user, &own->context, index);
        if (status != SFEM_OK)
            stop(self, status, own->context.error);
        own->share = 0;
        self->done++;
        pthread_mutex_lock(&self->lock);
        self->busy--;
        pthread_cond_signal(&self->task_ended);
        pthread_mutex_unlock(&self->lock);
    }
    if (own->is_caller)
        report_until_all_end(self);
}

static void start_worker(crew *self, int32_t index) {
    worker *own = &self->workers[index];
    own->crew = self;
    own->is_caller = index == 0;
    own->context = *self->home;
    own->context.progress = on_progress;
    own->context.progress_user = own;
    own->context.threads = self->tasks->threads / self->count + (index < self->tasks->threads % self->count);
    if (self->count == 1 || sfi_uses_malloc(self->home))
        return;
    own->context.allocate = allocate_in_turn;
    own->context.release = release_in_turn;
    own->context.allocator_user = self;
}

sfem_status sfi_run_tasks(sfem_context *context, const sfi_tasks *tasks) {
    crew self = {.home = context,
                 .tasks = tasks,
                 .count =
                     tasks->in_turn ? 1 : (int32_t)sfi_larger(1, sfi_smaller(tasks->threads, tasks->count)),
                 .allocator_lock = PTHREAD_MUTEX_INITIALIZER,
                 .lock = PTHREAD_MUTEX_INITIALIZER,
                 .task_ended = PTHREAD_COND_INITIALIZER};
    self.workers = sfi_allocate(context, self.count, sizeof *self.workers);
    if (!self.workers)
        return SFEM_ERROR_MEMORY;
    for (int32_t i = 0; i < self.count; i++)
        start_worker(&self, i);
    sfi_restart_progress(context);
    sfi_run_threads(self.count, work, &self);
    sfi_count_evaluations(context, evaluations_of(&self));
    sfi_release(context, self.workers);
    pthread_cond_destroy(&self.task_ended);
    pthread_mutex_destroy(&self.lock);
    pthread_mutex_destroy(&self.allocator_lock);
    return self.status == SFEM_OK ? SFEM_OK : SFI_FAIL(context, self.status, "%s", self.error);
}
