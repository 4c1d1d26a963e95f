/* A merging digest, after Dunning's t-digest. Of n sorted values, those about the quantile q share a cluster
 * of at most
 *
 *   c n q (1 - q),   c = 4 (ln n + 1) / SFI_MOST_CLUSTERS
 *
 * so the tails keep single values. Any two neighbours together exceed the bound, and summing that over q
 * shows that the clusters fit. Quantiles are interpolated between the clusters' means. */
#include "reliability/sampling/quantiles.h"

#include <math.h>
#include <stdbool.h>
#include <string.h>

static const uint64_t sign_bit = UINT64_C(1) << 63;

/* Keys are in the order of the values. */
static uint64_t key_of(double value) {
    uint64_t bits = 0;
    memcpy(&bits, &value, sizeof bits);
    return bits ^ (sign_bit | (0 - (bits >> 63)));
}

static double value_of(uint64_t key) {
    const uint64_t bits = key & sign_bit ? key ^ sign_bit : ~key;
    double value = 0;
    memcpy(&value, &bits, sizeof value);
    return value;
}

/* By bytes, since qsort may allocate and is several times slower. Eight passes end in `keys`. */
static void sort(int32_t count, uint64_t *keys, uint64_t *spare) {
    int32_t starts[8][257] = {{0}};
    for (int32_t i = 0; i < count; i++)
        for (int32_t byte = 0; byte < 8; byte++)
            starts[byte][((keys[i] >> (8 * byte)) & 255) + 1]++;
    for (int32_t byte = 0; byte < 8; byte++) {
        const uint64_t *from = byte % 2 ? spare : keys;
        uint64_t *to = byte % 2 ? keys : spare;
        for (int32_t digit = 1; digit < 256; digit++)
            starts[byte][digit] += starts[byte][digit - 1];
        for (int32_t i = 0; i < count; i++)
            to[starts[byte][(from[i] >> (8 * byte)) & 255]++] = from[i];
    }
}

/* Exact where the two are equal, and safe where their difference overflows. */
static double between(double from, double to, double share) {
    return isfinite(to - from) ? from + share * (to - from) : (1 - share) * from + share * to;
}

void sfi_quantiles_settle(sfi_quantiles *quantiles, sfi_quantile_work *work) {
    const int32_t old_count = quantiles->cluster_count, new_count = quantiles->waiting_count;
    if (new_count == 0)
        return;
    sort(new_count, quantiles->waiting, work->keys);
    memcpy(work->clusters, quantiles->clusters, (size_t)old_count * sizeof *work->clusters);
    quantiles->total += new_count;
    const double n = (double)quantiles->total;
    const double allowance = n <= SFI_MOST_CLUSTERS ? 0 : 4 * (log(n) + 1) / SFI_MOST_CLUSTERS / n;
    int32_t count = 0;
    double before = 0; /* the weight below the last cluster */
    for (int32_t i = 0, k = 0; i < old_count || k < new_count;) {
        const bool is_old =
            k == new_count || (i < old_count && work->clusters[i].mean <= value_of(quantiles->waiting[k]));
        const sfi_cluster next =
            is_old ? work->clusters[i++] : (sfi_cluster){value_of(quantiles->waiting[k++]), 1};
        if (count > 0) {
            sfi_cluster *last = &quantiles->clusters[count - 1];
            const double weight = last->weight + next.weight;
            if (weight <= allowance * before * (n - before - weight) || count == SFI_MOST_CLUSTERS) {
                *last = (sfi_cluster){between(last->mean, next.mean, next.weight / weight), weight};
                continue;
            }
            before += last->weight;
        }
        quantiles->clusters[count++] = next;
    }
    quantiles->cluster_count = count;
    quantiles->waiting_count = 0;
}

void sfi_quantiles_add(sfi_quantiles *quantiles, int32_t count, const double *values,
                       sfi_quantile_work *work) {
    for (int32_t i = 0; i < count; i++) {
        if (quantiles->waiting_count == SFI_MOST_CLUSTERS)
            sfi_quantiles_settle(quantiles, work);
        quantiles->waiting[quantiles->waiting_count++] = key_of(values[i]);
    }
}

double sfi_quantiles_at(const sfi_quantiles *quantiles, double rank) {
    const sfi_cluster *clusters = quantiles->clusters;
    double centre = clusters[0].weight / 2;
    if (rank <= centre)
        return clusters[0].mean;
    for (int32_t i = 1; i < quantiles->cluster_count; i++) {
        const double gap = (clusters[i - 1].weight + clusters[i].weight) / 2;
        if (rank < centre + gap)
            return between(clusters[i - 1].mean, clusters[i].mean, (rank - centre) / gap);
        centre += gap;
    }
    return clusters[quantiles->cluster_count - 1].mean;
}
