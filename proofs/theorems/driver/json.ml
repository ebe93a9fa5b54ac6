(* JSON as RFC 8259 has it, in UTF-8. Yojson parses; its extensions are refused here. *)

exception Refused of string

let refuse format = Printf.ksprintf (fun why -> raise (Refused why)) format

(* List.map needs stack in proportion to the list. *)
let map f xs = List.rev (List.rev_map f xs)

let check_utf_8 text =
  let byte k = if k < String.length text then Char.code text.[k] else 0 in
  let rec from k =
    let sequence length low high =
      for j = 1 to length - 1 do
        let low, high = if j = 1 then (low, high) else (0x80, 0xBF) in
        if byte (k + j) < low || byte (k + j) > high then refuse "the text is not UTF-8. Save it as UTF-8"
      done;
      from (k + length)
    in
    if k < String.length text then
      match text.[k] with
      | '\x00' .. '\x7F' -> from (k + 1)
      | '\xC2' .. '\xDF' -> sequence 2 0x80 0xBF
      | '\xE0' -> sequence 3 0xA0 0xBF
      | '\xED' -> sequence 3 0x80 0x9F
      | '\xE1' .. '\xEF' -> sequence 3 0x80 0xBF
      | '\xF0' -> sequence 4 0x90 0xBF
      | '\xF1' .. '\xF3' -> sequence 4 0x80 0xBF
      | '\xF4' -> sequence 4 0x80 0x8F
      | _ -> refuse "the text is not UTF-8. Save it as UTF-8"
  in
  from 0

(* Comments, NaN, Infinity, tuples and variants each need a character that JSON has only within strings. *)
let check_characters text =
  let depth = ref 0 and within = ref false and escaped = ref false and after_string = ref false in
  text |> String.iteri (fun k c ->
    if !within then begin
      if c < ' ' then refuse "byte %d: a string holds a control character. Escape it" k;
      if c = '"' && not !escaped then (within := false; after_string := true);
      escaped := c = '\\' && not !escaped
    end else
      match c with
      | ' ' | '\t' | '\r' | '\n' -> ()
      | '"' -> within := true
      | _ ->
        if c = '[' || c = '{' then incr depth else if c = ']' || c = '}' then decr depth;
        if !depth > 64 then refuse "byte %d: JSON may be nested 64 deep at most" k;
        if not (String.contains "0123456789,[]{}+-.Etruefalsn" c || (c = ':' && !after_string)) then
          refuse "byte %d: %C is not JSON here" k c;
        after_string := false)

type t = Null | Bool | Number of string | Text of string | List of t list | Object of (string * t) list

let rec strict : Yojson.Raw.t -> t = function
  | `Null -> Null
  | `Bool _ -> Bool
  | `Intlit digits | `Floatlit digits -> Number digits
  | `Stringlit quoted ->
    let text = Yojson.Safe.Util.to_string (Yojson.Safe.from_string quoted) in
    check_utf_8 text;
    Text text
  | `List items -> List (map strict items)
  | `Assoc members ->
    let keys = List.sort_uniq compare (List.rev_map fst members) in
    if List.compare_lengths keys members <> 0 then refuse "an object has a key twice. Remove one";
    List.iter check_utf_8 keys;
    Object (map (fun (key, value) -> (key, strict value)) members)
  | `Tuple _ | `Variant _ -> refuse "this is not JSON"

let parse text =
  let mark = if String.starts_with ~prefix:"\xEF\xBB\xBF" text then 3 else 0 in
  let text = String.sub text mark (String.length text - mark) in
  check_characters text;
  try strict (Yojson.Raw.from_string text)
  with Yojson.Json_error why -> refuse "this is not JSON: %s" (String.escaped why)

(* A number, exactly: its sign, its digits with no zero at either end, and a power of ten. *)
let decimal literal =
  let cut c text =
    match String.split_on_char c text with [ before; after ] -> (before, after) | _ -> (text, "")
  in
  let mantissa, exponent = cut 'e' (String.lowercase_ascii literal) in
  let whole, fraction = cut '.' mantissa in
  let digits = whole ^ fraction in
  let first = ref 0 and past = ref (String.length digits) in
  while !first < !past && digits.[!first] <= '0' do incr first done;
  while !first < !past && digits.[!past - 1] = '0' do decr past done;
  (* No file is long enough to bring a larger exponent back within a limit. *)
  let exponent = if exponent = "" then 0 else int_of_float (max (-1e12) (min 1e12 (float_of_string exponent))) in
  let power = exponent + String.length whole - !past in
  if !first = !past then (0, "0", 0)
  else ((if literal.[0] = '-' then -1 else 1), String.sub digits !first (!past - !first), power)
