/* Each rank holds a share of the points, and one MPI_Allreduce gives every rank the fit of them
 * all. Only the streams' states cross the network, and their size is set by the knots.
 *
 *     mpicc allreduce.c $(pkg-config --cflags --libs knotfit) -lm && mpiexec -n 4 ./a.out
 */
#include <math.h>
#include <mpi.h>
#include <stdint.h>

#include "../try.h"

enum { N_POINTS = 1000000, CHUNK = 1000, N_KNOTS = 19 };

/* Point i of the whole data set: a wave with a repeatable scatter. */
static void measure(uint32_t i, double *x, double *y)
{
    *x = i / (N_POINTS - 1.0);
    *y = sin(10 * *x) + 0.1 * ((uint32_t)(i * 2654435761u) / 4294967296.0 - 0.5);
}

/* The reduction: inout becomes the state of the points of both. */
static void merge_states(void *in, void *inout, int *count, MPI_Datatype *state_type)
{
    int bytes;
    MPI_Type_size(*state_type, &bytes);
    size_t length = (size_t)bytes / sizeof(double);
    for (int i = 0; i < *count; i++) {
        double *from = (double *)in + i * length, *to = (double *)inout + i * length;
        knotfit_stream *left, *right;
        TRY(knotfit_stream_import(from, length, NULL, &left));
        TRY(knotfit_stream_import(to, length, NULL, &right));
        TRY(knotfit_stream_merge(left, right));
        TRY(knotfit_stream_export(left, to, length, NULL));
        knotfit_stream_free(left);
        knotfit_stream_free(right);
    }
}

/* The stream of the points of every rank. */
static knotfit_stream *allreduce(const knotfit_stream *own)
{
    size_t length;
    TRY(knotfit_stream_export(own, NULL, 0, &length));
    double *state = malloc(length * sizeof *state);
    TRY(knotfit_stream_export(own, state, length, NULL));

    /* As one element of its own type, a state cannot be split. Declaring the operation not
     * commutative fixes the order of the merges, so that every rank gets the same bits. */
    MPI_Datatype state_type;
    MPI_Op merge;
    MPI_Type_contiguous((int)length, MPI_DOUBLE, &state_type);
    MPI_Type_commit(&state_type);
    MPI_Op_create(merge_states, 0, &merge);
    MPI_Allreduce(MPI_IN_PLACE, state, 1, state_type, merge, MPI_COMM_WORLD);
    MPI_Op_free(&merge);
    MPI_Type_free(&state_type);

    knotfit_stream *all;
    TRY(knotfit_stream_import(state, length, NULL, &all));
    free(state);
    return all;
}

int main(int argc, char **argv)
{
    int rank, ranks;
    MPI_Init(&argc, &argv);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_size(MPI_COMM_WORLD, &ranks);

    double knots[N_KNOTS], x[CHUNK], y[CHUNK];
    for (int i = 0; i < N_KNOTS; i++)
        knots[i] = (i + 1.0) / (N_KNOTS + 1);
    knotfit_stream *own;
    TRY(knotfit_stream_new(0, 1, knots, N_KNOTS, NULL, &own));
    for (int start = rank * CHUNK; start < N_POINTS; start += ranks * CHUNK) {
        for (int i = 0; i < CHUNK; i++)
            measure((uint32_t)(start + i), &x[i], &y[i]);
        TRY(knotfit_stream_add(own, x, y, NULL, CHUNK));
    }

    knotfit_stream *all = allreduce(own);
    knotfit_fit *fit;
    knotfit_spline *spline;
    size_t n;
    double rss, value;
    TRY(knotfit_stream_count(all, &n));
    TRY(knotfit_stream_fit(all, knots, N_KNOTS, &fit));
    TRY(knotfit_fit_rss(fit, &rss));
    TRY(knotfit_fit_spline(fit, &spline));
    TRY(knotfit_spline_eval(spline, 0, (double[]){0.5}, 1, &value));
    if (rank == 0)
        printf("points %zu rss %.15g s(0.5) %.15g\n", n, rss, value);

    knotfit_spline_free(spline);
    knotfit_fit_free(fit);
    knotfit_stream_free(all);
    knotfit_stream_free(own);
    MPI_Finalize();
    return 0;
}
