//! Pooling points that share an x.

use super::summary::Site;

/// Tied values as one: for every s, Σ wᵢ·(yᵢ − s)² is w·(y − s)² + scatter.
#[derive(Clone, Copy)]
pub(crate) struct Pool {
    pub w: f64,
    pub y: f64,
    pub scatter: f64,
}

impl Pool {
    /// Of pairs (w, y), with at least one and every w positive.
    #[inline(always)]
    pub fn of(ties: impl Iterator<Item = (f64, f64)> + Clone) -> Self {
        let (w, sum) = ties.clone().fold((0.0, 0.0), |sums, (w, y)| (sums.0 + w, sums.1 + w * y));
        let moments_about = |mean: f64| {
            let terms = ties.clone().map(|(w, y)| (w * (y - mean), y - mean));
            terms.fold((0.0, 0.0), |sums, (term, offset)| (sums.0 + term, sums.1 + term * offset))
        };
        // The second pass corrects the rounding error of the mean. Only if that error shows in
        // the scatter is there a third.
        let (drift, scatter) = moments_about(sum / w);
        let (y, excess) = (sum / w + drift / w, drift * (drift / w));
        Self {
            w,
            y,
            scatter: if excess > f64::EPSILON * scatter { moments_about(y).1 } else { scatter },
        }
    }
}

/// Replaces each run of sites with equal x by one site, and returns their scatter about it.
pub(crate) fn pool_sites(sites: &mut Vec<Site>) -> f64 {
    let (mut kept, mut start, mut scatter) = (0, 0, 0.0);
    while let Some(&(mut site)) = sites.get(start) {
        let ties = sites[start..].iter().take_while(|other| other.x == site.x).count();
        if ties > 1 {
            let pool = Pool::of(sites[start..start + ties].iter().map(|tied| (tied.w, tied.y)));
            (site.w, site.y, scatter) = (pool.w, pool.y, scatter + pool.scatter);
        }
        sites[kept] = site;
        (kept, start) = (kept + 1, start + ties);
    }
    sites.truncate(kept);
    scatter
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn equal_values_pool_to_that_value_without_scatter() {
        let pool = Pool::of([0.3, 0.7, 1e-9, 0.11].into_iter().map(|w| (w, 0.1)));
        assert_eq!((pool.y, pool.scatter), (0.1, 0.0));
    }

    #[test]
    fn the_scatter_of_a_light_point_survives_beside_a_heavy_one() {
        let pool = Pool::of([(1e-60, 1.1), (3.0, 0.1)].into_iter());
        assert!((pool.scatter / 1e-60 - 1.0).abs() < 1e-14, "{}", pool.scatter);
    }
}
