/* Models in which every kind of slot depends on something random. Every variable and field has mean 1. */
#ifndef TESTS_STOCHASTIC_MODELS_H
#define TESTS_STOCHASTIC_MODELS_H

#include "support/study.h"

enum { MODEL_COUNT = 10 };

sfem_status read_model(int index, double cov);

/* The same with a method for the fields. The first four models are of members. */
sfem_status read_model_by(int index, double cov, const char *method);

#endif
