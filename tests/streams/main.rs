//! Streams give the fit that the same points give in memory.

mod state;

use knotfit::{Error, Fit, Options, Stream};
use knotfit_test_support::allocator::{Counting, peak_bytes, refusing};
use knotfit_test_support::*;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

#[derive(Default)]
struct Data {
    x: Vec<f64>,
    y: Vec<f64>,
    w: Vec<f64>,
}

impl Data {
    /// A noisy wave at these x, which lie in [0, 1].
    fn at(x: Vec<f64>, random: &mut Random) -> Self {
        let y = x.iter().map(|x| (9.0 * x).sin() + 0.1 * random.normal()).collect();
        Self { w: x.iter().map(|_| [0.0, 0.5, 1.0, 7.0][random.below(4)]).collect(), x, y }
    }

    fn in_memory(&self, knots: &[f64], options: &Options) -> Fit {
        let mut options = options.clone();
        Fit::new(&self.x, &self.y, Some(&self.w), knots, options.set_domain(0.0, 1.0).unwrap())
            .unwrap()
    }

    /// Deals chunks to three streams, and merges those through their exported states.
    fn streamed(&self, chunk: usize, knots: &[f64], options: &Options) -> Stream {
        let mut streams = [(); 3].map(|()| Stream::new(0.0, 1.0, knots, options).unwrap());
        let chunks = self.x.chunks(chunk).zip(self.y.chunks(chunk)).zip(self.w.chunks(chunk));
        for (i, ((x, y), w)) in chunks.enumerate() {
            streams[i % 3].add(x, y, Some(w)).unwrap();
        }
        let mut all = Stream::new(0.0, 1.0, knots, options).unwrap();
        for stream in streams {
            all.merge(&Stream::import(&stream.export().unwrap(), options).unwrap()).unwrap();
        }
        assert_eq!(all.count(), self.w.iter().filter(|&&w| w > 0.0).count());
        all
    }
}

#[track_caller]
fn assert_same_fit(found: &Fit, expected: &Fit, tolerance: f64) {
    assert_close(found.rss().unwrap() / expected.rss().unwrap(), 1.0, 1e-11);
    let (found, expected) = (found.spline().unwrap(), expected.spline().unwrap());
    assert_all_close(found.coefficients(), expected.coefficients(), tolerance);
}

#[test]
fn any_chunks_in_any_order() {
    let mut random = Random::new(1);
    for order in [1, 2, 4, 6, 9] {
        let mut options = Options::new();
        options.set_order(order).unwrap();
        let knots = [even_knots(0.0, 1.0, 5), vec![0.4; order.min(2)]].concat();
        let sorted = random.sorted(0.0, 1.0, 50_000);
        let mut shuffled = sorted.clone();
        random.shuffle(&mut shuffled);
        let tied = shuffled.iter().map(|x| (x * 40.0).round() / 40.0).collect();
        for x in [sorted, shuffled, tied] {
            let data = Data::at(x, &mut random);
            for chunk in [1, 700, 50_000] {
                let fit = data.streamed(chunk, &knots, &options).fit(&knots).unwrap();
                assert_same_fit(&fit, &data.in_memory(&knots, &options), 1e-12);
            }
        }
    }
}

#[test]
fn the_units_follow_the_points() {
    let mut random = Random::new(2);
    let (knots, options) = ([0.3, 0.6], Options::new());
    // Each case gives y and w, and the size of y, from the share of the points that have come.
    type Change = fn(f64, f64) -> (f64, f64);
    let cases: [(Change, f64); 5] = [
        (|y, _| (y + 1e12, 1.0), 1e12),
        (|y, share| (y + if share < 0.5 { 1e3 } else { 0.0 }, 1.0), 1e3),
        (|y, share| (y * 10_f64.powf(300.0 * share - 150.0), 1.0), 1e150),
        (|y, share| (if share < 0.5 { 0.0 } else { y * 1e-150 }, 1e300), 1e-150),
        (|y, share| (y, 10_f64.powf(100.0 * share - 50.0)), 1e2),
    ];
    for (change, size) in cases {
        let mut data =
            Data::at((0..20_000).map(|_| random.uniform(0.0, 1.0)).collect(), &mut random);
        for i in 0..20_000 {
            (data.y[i], data.w[i]) = change(data.y[i], i as f64 / 20_000.0);
        }
        let fit = data.streamed(100, &knots, &options).fit(&knots).unwrap();
        assert_same_fit(&fit, &data.in_memory(&knots, &options), 1e-14 * size);
    }
}

#[test]
fn a_fit_may_use_any_of_the_knots_and_no_others() {
    let mut random = Random::new(3);
    let (grid, options) = (even_knots(0.0, 1.0, 255), Options::new());
    let data = Data::at(random.sorted(0.0, 1.0, 5000), &mut random);
    let mut fit = data.streamed(999, &grid, &options).fit(&[0.5, 0.125]).unwrap();
    fit.add_knots(&[0.5, 0.75]).unwrap();
    fit.vary_knot(0, 0.25).unwrap();
    assert_same_fit(&fit, &data.in_memory(&[0.25, 0.5, 0.5, 0.75], &options), 1e-13);
    assert_fails(fit.vary_knot(0, 0.3), &["0.3", "stream"]);
    assert_fails(fit.residuals(), &["Unsupported", "stream"]);
}

#[test]
fn refused_points_are_not_added() {
    let mut stream = Stream::new(0.0, 1.0, &[0.5], &Options::new()).unwrap();
    stream.add(&[0.1, f64::NAN, 7.0], &[1.0; 3], Some(&[1.0, 0.0, 0.0])).unwrap();
    let before = stream.export().unwrap();
    assert_fails(stream.add(&[0.2, 1.5], &[1.0, 2.0], None), &["x[1] = 1.5", "outside"]);
    assert_fails(stream.add(&[0.2, f64::NAN], &[1.0, 2.0], None), &["x[1] is NaN"]);
    assert_fails(stream.add(&[0.2, 0.3], &[1.0, f64::INFINITY], None), &["y[1] is inf"]);
    assert_fails(
        stream.merge(&Stream::new(0.0, 1.0, &[0.6], &Options::new()).unwrap()),
        &["knots"],
    );
    assert_fails(stream.fit(&[]), &["Undetermined", "got 1"]);
    assert_eq!(stream.export().unwrap(), before);
}

#[test]
fn adding_points_takes_no_lasting_memory() {
    let mut random = Random::new(4);
    let x: Vec<f64> = (0..100_000).map(|_| random.uniform(0.0, 1.0)).collect();
    let mut stream = Stream::new(0.0, 1.0, &even_knots(0.0, 1.0, 100), &Options::new()).unwrap();
    let peak = peak_bytes(|| (0..20).for_each(|_| stream.add(&x, &x, None).unwrap()));
    assert!(peak < 4096, "{peak} bytes");
}

#[test]
fn whichever_allocation_fails_a_stream_stays_as_it_was() {
    let random = &mut Random::new(8);
    let few = Data::at(linspace(0.0, 1.0, 40), random);
    // Sorted blocks, then points that wait in their cells, all in units that force a rescaling.
    let scattered = (0..3000).map(|i| (0.618 * f64::from(i)).fract());
    let mut many =
        Data::at(linspace(0.0, 0.4, 4096).into_iter().chain(scattered).collect(), random);
    many.y.iter_mut().for_each(|y| *y *= 1e30);
    for order in [4, 6, 24] {
        let filled = |data: &Data| {
            let mut stream =
                Stream::new(0.0, 1.0, &[0.5, 0.99], Options::new().set_order(order).unwrap())
                    .unwrap();
            stream.add(&data.x, &data.y, Some(&data.w)).unwrap();
            stream
        };
        let (before, other) = (filled(&few).export().unwrap(), filled(&many));
        for merging in [false, true] {
            for request in 0.. {
                let mut stream = filled(&few);
                let (outcome, refused) = refusing(request, || match merging {
                    true => stream.merge(&other),
                    false => stream.add(&many.x, &many.y, Some(&many.w)),
                });
                if !refused {
                    assert!(outcome.is_ok() && request > 0);
                    break;
                }
                assert!(matches!(outcome, Err(Error::OutOfMemory { .. })), "{outcome:?}");
                assert_eq!(stream.export().unwrap(), before, "order {order}, request {request}");
            }
        }
    }
}
