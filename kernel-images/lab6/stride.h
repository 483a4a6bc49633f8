// Stride scheduling: a policy that gives threads turns in proportion to their priorities.
#pragma once

#include "lab4/scheduler.h"

struct thread *lowest_pass(const struct queue *ready);
