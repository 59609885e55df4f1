  ! Generated from knotfit.h by `make fortran-module`; do not edit.
  public :: KNOTFIT_WEIGHTING_POINTS
  public :: KNOTFIT_WEIGHTING_TRAPEZOID
  public :: KNOTFIT_UNDETERMINED_ERROR
  public :: KNOTFIT_UNDETERMINED_SMOOTHEST
  public :: KNOTFIT_UNDETERMINED_MINIMUM_NORM
  public :: KNOTFIT_STOP_NONE
  public :: KNOTFIT_STOP_CONVERGED
  public :: KNOTFIT_STOP_BUDGET
  public :: KNOTFIT_STOP_CANCELLED
  public :: KNOTFIT_STOP_TARGET_MET
  public :: KNOTFIT_STOP_EXACT
  public :: KNOTFIT_STOP_MAX_KNOTS
  public :: KNOTFIT_TARGET_CRITERION
  public :: KNOTFIT_TARGET_RMS_ERROR
  public :: KNOTFIT_TARGET_MAX_ERROR
  public :: KNOTFIT_SCHEME_OPTIMIZED
  public :: KNOTFIT_SCHEME_LARGEST_ERROR
  public :: KNOTFIT_SCHEME_WORST_INTERVAL
  public :: KNOTFIT_EXTRAPOLATION_CONTINUE
  public :: KNOTFIT_EXTRAPOLATION_CONSTANT
  public :: KNOTFIT_EXTRAPOLATION_ZERO
  public :: KNOTFIT_EXTRAPOLATION_PERIODIC
  public :: KNOTFIT_EXTRAPOLATION_ERROR
  public :: KNOTFIT_EXTRAPOLATION_LINEAR
  public :: KNOTFIT_SIDE_LEFT
  public :: KNOTFIT_SIDE_RIGHT
  public :: KNOTFIT_END_NOT_A_KNOT
  public :: KNOTFIT_END_NATURAL
  public :: KNOTFIT_END_CLAMPED
  public :: KNOTFIT_SLOPES_GIVEN
  public :: KNOTFIT_SLOPES_PCHIP
  public :: KNOTFIT_SLOPES_AKIMA
  public :: KNOTFIT_SMOOTHING_DEFAULT
  public :: KNOTFIT_SMOOTHING_AMOUNT
  public :: KNOTFIT_SMOOTHING_TARGET_RSS
  public :: KNOTFIT_SMOOTHING_PARAMETERS
  public :: KNOTFIT_SMOOTHING_CROSS_VALIDATION
  public :: KNOTFIT_NORM_L2
  public :: KNOTFIT_NORM_L1
  public :: KNOTFIT_NORM_LINF
  public :: KNOTFIT_SHAPE_POSITIVE
  public :: KNOTFIT_SHAPE_INCREASING
  public :: KNOTFIT_SHAPE_DECREASING
  public :: KNOTFIT_SHAPE_CONVEX
  public :: KNOTFIT_SHAPE_CONCAVE
  public :: KNOTFIT_SHAPE_CONVEX_CONCAVE
  public :: KNOTFIT_SHAPE_CONCAVE_CONVEX
  public :: KNOTFIT_NOISE_OUTLIERS
  public :: KNOTFIT_NOISE_VARYING
  public :: KNOTFIT_NOISE_CORRELATED
  public :: KNOTFIT_LAYOUT_C
  public :: KNOTFIT_LAYOUT_FORTRAN
  public :: KNOTFIT_DOUBT_OUTLIERS
  public :: KNOTFIT_DOUBT_VARYING
  public :: KNOTFIT_DOUBT_CORRELATED
  public :: KNOTFIT_DOUBT_OVERFIT
  public :: KNOTFIT_DOUBT_SWING
  public :: KNOTFIT_PRECISION_DOUBLE
  public :: KNOTFIT_PRECISION_FLOAT
  public :: KNOTFIT_OK
  public :: KNOTFIT_ERROR_NULL_POINTER
  public :: KNOTFIT_ERROR_INVALID_ARGUMENT
  public :: KNOTFIT_ERROR_INVALID_DATA
  public :: KNOTFIT_ERROR_INVALID_KNOTS
  public :: KNOTFIT_ERROR_UNDETERMINED
  public :: KNOTFIT_ERROR_BUFFER_TOO_SMALL
  public :: KNOTFIT_ERROR_OUT_OF_MEMORY
  public :: KNOTFIT_ERROR_UNSUPPORTED
  public :: KNOTFIT_ERROR_INFEASIBLE
  public :: KNOTFIT_ERROR_TARGET_NOT_MET
  public :: KNOTFIT_ERROR_OUT_OF_DOMAIN
  public :: KNOTFIT_ERROR_NUMERICAL
  public :: KNOTFIT_ERROR_CALLBACK
  public :: KNOTFIT_ERROR_INVALID_FORMAT
  public :: KNOTFIT_ERROR_INTERNAL
  public :: knotfit_status_text
  public :: knotfit_version
  public :: knotfit_options_new
  public :: knotfit_lsq
  public :: knotfit_fit_new
  public :: knotfit_fit_new_feasible
  public :: knotfit_place_shared_knots
  public :: knotfit_select_shared_knots
  public :: knotfit_refine_shared_knots
  public :: knotfit_spline_new
  public :: knotfit_spline_from_polynomial
  public :: knotfit_interpolate
  public :: knotfit_interpolate_hermite
  public :: knotfit_lsq_function
  public :: knotfit_approximate
  public :: knotfit_lsq_columns
  public :: knotfit_path_fit
  public :: knotfit_path_length
  public :: knotfit_path_tangents
  public :: knotfit_smooth
  public :: knotfit_fit_new_ichida
  public :: knotfit_stream_new
  public :: knotfit_stream_import
  public :: knotfit_smooth_weights
  public :: knotfit_estimate_new
  public :: knotfit_surface_new
  public :: knotfit_surface_lsq
  public :: knotfit_surface_lsq_grid
  interface knotfit_surface_lsq_grid
    module procedure knotfit_surface_lsq_grid, surface_lsq_grid_2d, surface_lsq_grid_3d, &
        surface_lsq_grid_4d, surface_lsq_grid_5d, surface_lsq_grid_6d
  end interface
  public :: knotfit_surface_interpolate
  interface knotfit_surface_interpolate
    module procedure knotfit_surface_interpolate, surface_interpolate_2d, surface_interpolate_3d, &
        surface_interpolate_4d, surface_interpolate_5d, surface_interpolate_6d
  end interface
  public :: knotfit_surface_place_knots
  interface knotfit_surface_place_knots
    module procedure knotfit_surface_place_knots, surface_place_knots_2d, surface_place_knots_3d, &
        surface_place_knots_4d, surface_place_knots_5d, surface_place_knots_6d
  end interface
  public :: knotfit_surface_refine_knots
  interface knotfit_surface_refine_knots
    module procedure knotfit_surface_refine_knots, surface_refine_knots_2d, &
        surface_refine_knots_3d, surface_refine_knots_4d, surface_refine_knots_5d, &
            surface_refine_knots_6d
  end interface
  public :: knotfit_spline_from_json
  public :: knotfit_components_to_json
  public :: knotfit_components_from_json
  public :: knotfit_surface_from_json

  type, public :: knotfit_options
    type(holder), private :: held
  contains
    procedure, private, pass(from) :: options_assign
    generic :: assignment(=) => options_assign
    procedure :: is_valid => options_is_valid
    procedure :: free => options_free
    procedure :: set_order => options_set_order
    procedure :: set_weighting => options_set_weighting
    procedure :: set_threads => options_set_threads
    procedure :: set_domain => options_set_domain
    procedure :: set_trend => options_set_trend
    procedure :: set_undetermined => options_set_undetermined
    procedure :: set_progress => options_set_progress
    procedure :: set_budget => options_set_budget
    procedure :: set_max_multiplicity => options_set_max_multiplicity
    procedure :: set_min_gap => options_set_min_gap
    procedure :: set_pinned_knots => options_set_pinned_knots
    procedure :: set_max_knots => options_set_max_knots
    procedure :: set_effort => options_set_effort
    procedure :: set_target => options_set_target
    procedure :: set_scheme => options_set_scheme
    procedure :: set_end => options_set_end
    procedure :: set_end_derivative => options_set_end_derivative
    procedure :: set_periodic => options_set_periodic
    procedure :: set_smoothing => options_set_smoothing
    procedure :: set_penalty_derivative => options_set_penalty_derivative
    procedure :: add_point_constraint => options_add_point_constraint
    procedure :: add_linear_constraint => options_add_linear_constraint
    procedure :: add_integral_constraint => options_add_integral_constraint
    procedure :: add_interval_constraint => options_add_interval_constraint
    procedure :: add_shape_constraint => options_add_shape_constraint
    procedure :: clear_constraints => options_clear_constraints
    procedure :: set_norm => options_set_norm
    procedure :: set_quantile => options_set_quantile
    procedure :: set_noise => options_set_noise
    procedure :: set_seed => options_set_seed
    procedure :: set_axis_order => options_set_axis_order
    procedure :: set_axis_domain => options_set_axis_domain
    procedure :: set_axis_pinned_knots => options_set_axis_pinned_knots
    procedure :: add_surface_point_constraint => options_add_surface_point_constraint
    procedure :: add_surface_line_constraint => options_add_surface_line_constraint
    procedure :: clear_surface_constraints => options_clear_surface_constraints
  end type

  type, public :: knotfit_spline
    type(holder), private :: held
  contains
    procedure, private, pass(from) :: spline_assign
    generic :: assignment(=) => spline_assign
    procedure :: is_valid => spline_is_valid
    procedure :: with_extrapolation => spline_with_extrapolation
    procedure :: free => spline_free
    procedure, private :: spline_eval, spline_eval_at
    generic :: eval => spline_eval, spline_eval_at
    procedure, private :: spline_eval_limits, spline_eval_limits_at
    generic :: eval_limits => spline_eval_limits, spline_eval_limits_at
    procedure :: basis_values => spline_basis_values
    procedure :: extrapolation => spline_extrapolation
    procedure :: order => spline_order
    procedure :: domain => spline_domain
    procedure :: knot_vector => spline_knot_vector
    procedure :: coefficients => spline_coefficients
    procedure :: breaks => spline_breaks
    procedure :: pieces => spline_pieces
    procedure :: chebyshev_pieces => spline_chebyshev_pieces
    procedure :: derivative => spline_derivative
    procedure :: antiderivative => spline_antiderivative
    procedure :: integral => spline_integral
    procedure :: roots => spline_roots
    procedure :: insert_knots => spline_insert_knots
    procedure :: condition_number => spline_condition_number
    procedure :: doubts => spline_doubts
    procedure :: to_json => spline_to_json
    procedure :: to_c => spline_to_c
    procedure :: save => spline_save
  end type

  type, public :: knotfit_fit
    type(holder), private :: held
  contains
    procedure, private, pass(from) :: fit_assign
    generic :: assignment(=) => fit_assign
    procedure :: is_valid => fit_is_valid
    procedure :: free => fit_free
    procedure :: options => fit_options
    procedure :: set_options => fit_set_options
    procedure :: set_knots => fit_set_knots
    procedure :: add_knots => fit_add_knots
    procedure :: remove_last_knots => fit_remove_last_knots
    procedure :: vary_last_knot => fit_vary_last_knot
    procedure :: vary_knot => fit_vary_knot
    procedure :: rss => fit_rss
    procedure :: knots => fit_knots
    procedure :: spline => fit_spline
    procedure :: rank => fit_rank
    procedure :: fitted_values => fit_fitted_values
    procedure :: residuals => fit_residuals
    procedure :: errors => fit_errors
    procedure :: sweep_knots => fit_sweep_knots
    procedure :: refine_knots => fit_refine_knots
    procedure :: place_knots => fit_place_knots
    procedure :: select_knots => fit_select_knots
    procedure :: stop_reason => fit_stop_reason
    procedure :: smoothing_amount => fit_smoothing_amount
    procedure :: parameters => fit_parameters
    procedure :: degrees_of_freedom => fit_degrees_of_freedom
    procedure :: variance => fit_variance
    procedure :: covariance => fit_covariance
    procedure, private :: fit_standard_errors, fit_standard_errors_at
    generic :: standard_errors => fit_standard_errors, fit_standard_errors_at
    procedure, private :: fit_free_knot_standard_errors, fit_free_knot_standard_errors_at
    generic :: free_knot_standard_errors => fit_free_knot_standard_errors, &
        fit_free_knot_standard_errors_at
    procedure :: knot_errors => fit_knot_errors
    procedure :: condition_number => fit_condition_number
    procedure :: residual_norm => fit_residual_norm
    procedure :: scan_intervals => fit_scan_intervals
    procedure :: knot_values => fit_knot_values
    procedure :: knot_covariance => fit_knot_covariance
    procedure :: weights => fit_weights
    procedure :: doubts => fit_doubts
  end type

  type, public :: knotfit_stream
    type(holder), private :: held
  contains
    procedure, private, pass(from) :: stream_assign
    generic :: assignment(=) => stream_assign
    procedure :: is_valid => stream_is_valid
    procedure :: free => stream_free
    procedure :: add => stream_add
    procedure :: merge => stream_merge
    procedure :: knots => stream_knots
    procedure :: count => stream_count
    procedure :: fit => stream_fit
    procedure :: fit_feasible => stream_fit_feasible
    procedure :: export => stream_export
    procedure :: estimate => stream_estimate
  end type

  type, public :: knotfit_surface
    type(holder), private :: held
  contains
    procedure, private, pass(from) :: surface_assign
    generic :: assignment(=) => surface_assign
    procedure :: is_valid => surface_is_valid
    procedure :: with_extrapolation => surface_with_extrapolation
    procedure :: extrapolation => surface_extrapolation
    procedure :: free => surface_free
    procedure :: dimensions => surface_dimensions
    procedure :: order => surface_order
    procedure :: domain => surface_domain
    procedure :: knots => surface_knots
    procedure :: knot_vector => surface_knot_vector
    procedure :: coefficients => surface_coefficients
    procedure :: rss => surface_rss
    procedure :: rank => surface_rank
    procedure :: smoothing_amount => surface_smoothing_amount
    procedure, private :: surface_eval, surface_eval_at
    generic :: eval => surface_eval, surface_eval_at
    procedure, private :: surface_eval_grid, surface_eval_grid_2d, surface_eval_grid_3d
    generic :: eval_grid => surface_eval_grid, surface_eval_grid_2d, surface_eval_grid_3d
    procedure :: integral => surface_integral
    procedure :: doubts => surface_doubts
    procedure :: to_json => surface_to_json
    procedure :: save => surface_save
  end type

  type, public :: knotfit_estimate
    type(holder), private :: held
  contains
    procedure, private, pass(from) :: estimate_assign
    generic :: assignment(=) => estimate_assign
    procedure :: is_valid => estimate_is_valid
    procedure :: free => estimate_free
    procedure :: spline => estimate_spline
    procedure, private :: estimate_standard_errors, estimate_standard_errors_at
    generic :: standard_errors => estimate_standard_errors, estimate_standard_errors_at
    procedure :: knot_counts => estimate_knot_counts
    procedure :: knot_density => estimate_knot_density
    procedure :: weights => estimate_weights
    procedure :: stop_reason => estimate_stop_reason
    procedure :: doubts => estimate_doubts
  end type
