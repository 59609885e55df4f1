//! The MPI example gives the in-memory fit, however many ranks share the points.

use std::process::Command;

use knotfit::{Fit, Options};
use knotfit_capi_tests::{compile, root, run};

#[test]
fn one_two_and_four_ranks_give_the_fit_of_all_the_points() {
    let x: Vec<f64> = (0..1_000_000).map(|i| f64::from(i) / 999_999.0).collect();
    let scatter = |i: u32| f64::from(i.wrapping_mul(2_654_435_761)) / 4_294_967_296.0 - 0.5;
    let y: Vec<f64> = x.iter().zip(0..).map(|(x, i)| (10.0 * x).sin() + 0.1 * scatter(i)).collect();
    let knots: Vec<f64> = (1..20).map(|i| f64::from(i) / 20.0).collect();
    let fit = Fit::new(&x, &y, None, &knots, &Options::new()).unwrap();
    let expected = [1e6, fit.rss().unwrap(), fit.spline().unwrap().value(0.5).unwrap()];

    let program = compile("mpicc", &root().join("examples-c/mpi/allreduce.c"));
    for ranks in ["1", "2", "4"] {
        let mut mpiexec = Command::new("mpiexec");
        // The ranks talk through shared memory alone. Open MPI must be told that more ranks
        // than cores, and a container's root user, are meant.
        mpiexec.env("UCX_TLS", "self,sm").env("OMPI_MCA_btl", "self,vader");
        for allowed in [
            "OMPI_MCA_rmaps_base_oversubscribe",
            "OMPI_ALLOW_RUN_AS_ROOT",
            "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM",
        ] {
            mpiexec.env(allowed, "1");
        }
        let printed = run(mpiexec.args(["-host", "localhost:4", "-n", ranks]).arg(&program));
        let found: Vec<f64> =
            printed.split_whitespace().filter_map(|word| word.parse().ok()).collect();
        assert_eq!(found.len(), 3, "{printed}");
        for (found, expected) in found.iter().zip(expected) {
            assert!(
                (found / expected - 1.0).abs() < 1e-12,
                "{ranks} ranks: {found} for {expected}"
            );
        }
    }
}
