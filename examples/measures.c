/* Measures of uncertainty about which of three ways a panel will fail. */
#include <sfem/sfem.h>
#include <stdio.h>

int main(void) {
    const double probabilities[] = {0.5, 0.25, 0.25}, possibilities[] = {1, 0.5, 0.5},
                 memberships[] = {1, 0.5, 0};
    /* Half of the evidence is for the first way, and half for either of the first two. */
    const double masses[] = {0.5, 0.5};
    const int32_t members[] = {1, 0, 0, 1, 1, 0};
    double bits[6];
    sfem_context *context = NULL;
    if (sfem_context_create(&context) != SFEM_OK)
        return 1;
    const int failed = sfem_measure_hartley(context, 3, &bits[0]) ||
                       sfem_measure_shannon(context, 3, probabilities, &bits[1]) ||
                       sfem_measure_u_uncertainty(context, 3, possibilities, &bits[2]) ||
                       sfem_measure_fuzziness(context, 3, memberships, &bits[3]) ||
                       sfem_measure_dissonance(context, 2, masses, 3, members, &bits[4]) ||
                       sfem_measure_confusion(context, 2, masses, 3, members, &bits[5]);
    if (failed)
        (void)fprintf(stderr, "%s\n", sfem_context_get_error(context));
    else
        printf("Hartley %.3f, Shannon %.3f, U-uncertainty %.3f, fuzziness %.3f, dissonance %.3f, confusion "
               "%.3f\n",
               bits[0], bits[1], bits[2], bits[3], bits[4], bits[5]);
    sfem_context_destroy(context);
    return failed;
}
