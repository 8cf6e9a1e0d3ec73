(* A big array is its kind and its layout. Its dimensions are not followed, so no index is ever proved valid. *)

type float16_elt = Float16_elt and float32_elt = Float32_elt and float64_elt = Float64_elt
type int8_signed_elt = Int8_signed_elt and int8_unsigned_elt = Int8_unsigned_elt
type int16_signed_elt = Int16_signed_elt and int16_unsigned_elt = Int16_unsigned_elt
type int32_elt = Int32_elt and int64_elt = Int64_elt and int_elt = Int_elt and nativeint_elt = Nativeint_elt
type complex32_elt = Complex32_elt and complex64_elt = Complex64_elt
type c_layout = C_layout_typ and fortran_layout = Fortran_layout_typ

type ('a, 'b) kind =
  | Float16 | Float32 | Float64 | Complex32 | Complex64 | Int32 | Int64 | Nativeint
  | Int8_signed | Int8_unsigned | Int16_signed | Int16_unsigned | Int | Char

type 'a layout = C_layout | Fortran_layout
type ('a, 'b, 'c) _array = { _kind : ('a, 'b) kind; _layout : 'c layout }

let float32 = Float32 and float64 = Float64 and complex32 = Complex32 and complex64 = Complex64
let int8_signed = Int8_signed and int8_unsigned = Int8_unsigned and char = Char
let int16_signed = Int16_signed and int16_unsigned = Int16_unsigned
let int = Int and int32 = Int32 and int64 = Int64 and nativeint = Nativeint
let c_layout = C_layout and fortran_layout = Fortran_layout
let kind_size_in_bytes _ = between 1 16

let _item (array : ('a, _, _) _array) : 'a =
  match array._kind with
  | Float16 | Float32 | Float64 | Int32 | Int64 | Nativeint -> _cast (any_scalar ())
  | Complex32 | Complex64 -> _cast Complex.zero
  | Int8_unsigned | Char -> _cast (_byte ())
  | Int8_signed | Int16_signed | Int16_unsigned | Int -> _cast (any_int ())

let[@inline] _make kind layout = { _kind = kind; _layout = layout }
let[@inline] _dimension n = if lt n 0 then _out_of_range "Bigarray.create: negative dimension"
let[@inline] _unproved () = _maybe_out_of_range (any_string ())
let _view array = _unproved (); array
let _view1 array _ = _view array
let _view2 array _ _ = _view array
let _dim _ = _size ()

module Model_common = struct
  let kind array = array._kind
  let layout array = array._layout
  let change_layout array layout = _make array._kind layout
  let size_in_bytes = _dim
  let fill _ _ = ()
  let blit _ _ = _unproved ()
end

module Genarray = struct
  include Model_common

  let create kind layout _dims = _unproved (); _make kind layout
  let dims _ = _filled (between 0 16) (_size ())
  let init kind layout sizes f = while any_bool () do ignore (f (dims ())) done; create kind layout sizes
  [@@since "4.12"]
  let num_dims _ = between 0 16
  let nth_dim _ _ = _unproved (); _size ()
  let get array _ = _unproved (); _item array
  let set _ _ _ = _unproved ()
  let sub_left = _view2 and sub_right = _view2 and slice_left = _view1 and slice_right = _view1
end

module Array0 = struct
  include Model_common

  let create kind layout = _make kind layout
  let init kind layout _ = _make kind layout [@@since "4.12"]
  let of_value = init and get = _item and set = fill and blit = fill
end

module Array1 = struct
  include Model_common

  let create kind layout n = _dimension n; _make kind layout
  let init kind layout n f = while any_bool () do ignore (f (between 0 n)) done; create kind layout n [@@since "4.12"]
  let of_array kind layout _ = _make kind layout
  let dim = _dim and get = Genarray.get and set = Genarray.set and sub = _view2 and slice = _view1
  let unsafe_get array _ = _item array
  let unsafe_set _ _ _ = ()
end

module Array2 = struct
  include Model_common

  let create kind layout m n = _dimension m; _dimension n; _make kind layout
  let init kind layout m n f = while any_bool () do ignore (f (between 0 m) (between 0 n)) done; create kind layout m n
  [@@since "4.12"]
  let of_array = Genarray.create and dim1 = _dim and dim2 = _dim
  let get array _ _ = _unproved (); _item array
  let set _ _ _ _ = _unproved ()
  let unsafe_get array _ _ = _item array
  let unsafe_set _ _ _ _ = ()
  let sub_left = _view2 and sub_right = _view2 and slice_left = _view1 and slice_right = _view1
end

module Array3 = struct
  include Model_common

  let create kind layout l m n = _dimension l; Array2.create kind layout m n

  let init kind layout l m n f =
    while any_bool () do ignore (f (between 0 l) (between 0 m) (between 0 n)) done;
    create kind layout l m n
  [@@since "4.12"]

  let of_array = Genarray.create and dim1 = _dim and dim2 = _dim and dim3 = _dim
  let get array _ _ _ = _unproved (); _item array
  let set _ _ _ _ _ = _unproved ()
  let unsafe_get array _ _ _ = _item array
  let unsafe_set _ _ _ _ _ = ()
  let sub_left = _view2 and sub_right = _view2
  let slice_left_1 = _view2 and slice_right_1 = _view2 and slice_left_2 = _view1 and slice_right_2 = _view1
end

(* Changes of shape *)
let genarray_of_array0 array = array
let genarray_of_array1 = genarray_of_array0 and genarray_of_array2 = genarray_of_array0
let genarray_of_array3 = genarray_of_array0
let array0_of_genarray = _view and array1_of_genarray = _view
let array2_of_genarray = _view and array3_of_genarray = _view
let reshape = _view1 and reshape_0 = _view and reshape_1 = _view1 and reshape_2 = _view2
let reshape_3 array _ _ _ = _view array

[@@@since "5.2"]
let float16 = Float16
