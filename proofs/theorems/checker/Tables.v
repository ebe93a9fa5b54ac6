(** The checker's data structures: list functions that use no stack, and tries keyed by numbers and by cells. *)

From Coq Require Import FMapPositive.
From Gridproof Require Export Lists.

(** * Lists

    Each primed function is proved equal to its namesake, and extracts to a loop. *)

Definition flat_map' {A B} (f : A -> list B) xs := rev' (fold_left (fun done x => rev_append (f x) done) xs []).
Definition map' {A B} (f : A -> B) xs := rev' (fold_left (fun done x => f x :: done) xs []).
Definition filter' {A} (f : A -> bool) xs := rev' (fold_left (fun done x => if f x then x :: done else done) xs []).
Definition app' {A} (xs ys : list A) := rev_append (rev' xs) ys.
Definition concat' {A} (xs : list (list A)) := flat_map' (fun x => x) xs.
Definition size' {A} (xs : list A) := fold_left (fun n _ => Z.succ n) xs 0.

Fixpoint number_onto {A} (done : list (Z * A)) first xs :=
  match xs with [] => rev' done | x :: rest => number_onto ((first, x) :: done) (first + 1) rest end.
Definition numbered' {A} first (xs : list A) := number_onto [] first xs.

Fixpoint combine_onto {A B} (done : list (A * B)) xs ys :=
  match xs, ys with x :: xs, y :: ys => combine_onto ((x, y) :: done) xs ys | _, _ => rev' done end.
Definition combine' {A B} (xs : list A) (ys : list B) := combine_onto [] xs ys.

Definition range' (n : Z) : list Z := snd (Z.iter n (fun '(k, done) => (k - 1, k - 1 :: done)) (n, [])).

Lemma rev'_eq {A} (xs : list A) : rev' xs = rev xs.
Proof. symmetry; apply rev_alt. Qed.

Lemma flat_map'_eq {A B} (f : A -> list B) xs : flat_map' f xs = flat_map f xs.
Proof.
  unfold flat_map'; rewrite rev'_eq; change (flat_map f xs) with (rev [] ++ flat_map f xs); generalize (@nil B).
  induction xs; cbn; intros; [now rewrite app_nil_r|].
  now rewrite IHxs, rev_append_rev, rev_app_distr, rev_involutive, app_assoc.
Qed.

Lemma map'_eq {A B} (f : A -> B) xs : map' f xs = map f xs.
Proof.
  change (map' f xs) with (flat_map' (fun x => [f x]) xs); rewrite flat_map'_eq; induction xs; cbn; congruence.
Qed.

Lemma filter'_eq {A} (f : A -> bool) xs : filter' f xs = filter f xs.
Proof.
  unfold filter'; rewrite rev'_eq; change (filter f xs) with (rev [] ++ filter f xs); generalize (@nil A).
  induction xs; cbn; intros; [now rewrite app_nil_r|]; rewrite IHxs; destruct (f a); cbn; now rewrite <- ?app_assoc.
Qed.

Lemma app'_eq {A} (xs ys : list A) : app' xs ys = xs ++ ys.
Proof. unfold app'; now rewrite rev_append_rev, rev'_eq, rev_involutive. Qed.

Lemma concat'_eq {A} (xs : list (list A)) : concat' xs = concat xs.
Proof. unfold concat'; now rewrite flat_map'_eq, flat_map_concat_map, map_id. Qed.

Lemma size'_eq {A} (xs : list A) : size' xs = size xs.
Proof.
  unfold size'; rewrite <- (Z.add_0_l (size xs)); generalize 0.
  induction xs; cbn [fold_left]; intros; [cbn | rewrite IHxs, size_cons]; lia.
Qed.

Lemma numbered'_eq {A} first (xs : list A) : numbered' first xs = numbered first xs.
Proof.
  unfold numbered'; change (numbered first xs) with (rev [] ++ numbered first xs); generalize (@nil (Z * A)) first.
  induction xs; cbn [number_onto numbered]; intros; [now rewrite rev'_eq, app_nil_r|].
  rewrite IHxs; cbn; now rewrite <- app_assoc.
Qed.

Lemma combine'_eq {A B} (xs : list A) (ys : list B) : combine' xs ys = combine xs ys.
Proof.
  unfold combine'; change (combine xs ys) with (rev [] ++ combine xs ys); generalize (@nil (A * B)) ys.
  induction xs; intros done []; cbn [combine_onto combine]; rewrite ?rev'_eq, ?app_nil_r; try easy.
  rewrite IHxs; cbn; now rewrite <- app_assoc.
Qed.

Lemma range'_eq n : range' n = range 0 n.
Proof.
  unfold range'; destruct n as [|p|p]; try easy; cbn [Z.iter].
  enough (forall n, Pos.iter (fun '(k, done) => (k - 1, k - 1 :: done)) (n, []) p
                    = (n - Z.pos p, range (n - Z.pos p) (Z.pos p))) as -> by now rewrite Z.sub_diag.
  intros n; induction p using Pos.peano_ind.
  - exact (f_equal (pair _) (eq_sym (range_cons (n - 1) 0 (Z.le_refl 0)))).
  - rewrite Pos.iter_succ, IHp, Pos2Z.inj_succ; unfold Z.succ; rewrite range_cons by lia.
    replace (n - (Z.pos p + 1)) with (n - Z.pos p - 1) by lia; now rewrite Z.sub_add.
Qed.

#[export] Hint Rewrite @rev'_eq @flat_map'_eq @map'_eq @filter'_eq @app'_eq @concat'_eq @size'_eq @numbered'_eq
  @combine'_eq range'_eq : plain.
Ltac plain := autorewrite with plain.

Definition listed {A} (x : option A) : list A := match x with Some y => [y] | None => [] end.
Definition is_some {A} (x : option A) : bool := match x with Some _ => true | None => false end.
Definition is_empty {A} (xs : list A) : bool := match xs with [] => true | _ => false end.
Definition cell_eqb (c d : cell) : bool := (fst c =? fst d) && (snd c =? snd d).

Lemma in_listed {A} (x : A) o : In x (listed o) <-> o = Some x.
Proof. destruct o; cbn; intuition congruence. Qed.

Lemma cell_eqb_spec c d : reflect (c = d) (cell_eqb c d).
Proof.
  apply iff_reflect; destruct c, d; unfold cell_eqb; cbn; rewrite andb_true_iff, !Z.eqb_eq; intuition congruence.
Qed.

(** * Tables, keyed by a number *)

Definition table := PositiveMap.t.
Definition key (k : Z) : positive := match k with Z0 => 1 | Zpos p => p~0 | Zneg p => p~1 end.
Definition empty {A} : table A := PositiveMap.empty A.
Definition get {A} (k : Z) (m : table A) : option A := PositiveMap.find (key k) m.
Definition put {A} (k : Z) (x : option A) (m : table A) : table A :=
  match x with Some y => PositiveMap.add (key k) y m | None => PositiveMap.remove (key k) m end.
Definition put_all {A} (pairs : list (Z * A)) m := fold_left (fun m x => put (fst x) (Some (snd x)) m) pairs m.
Definition table_of {A} (pairs : list (Z * A)) := put_all (rev' pairs) empty.

Lemma get_empty {A} k : get k (@empty A) = None.
Proof. apply PositiveMap.gempty. Qed.

Lemma get_put {A} k j (x : option A) m : get k (put j x m) = if k =? j then x else get k m.
Proof.
  unfold get, put; destruct (Z.eqb_spec k j) as [->|N].
  - destruct x; [apply PositiveMap.gss | apply PositiveMap.grs].
  - assert (key k <> key j) by (destruct k, j; cbn; congruence).
    destruct x; [now apply PositiveMap.gso | now apply PositiveMap.gro].
Qed.

Lemma get_table_of {A} k (pairs : list (Z * A)) : get k (table_of pairs) = lookup k pairs.
Proof.
  unfold table_of, put_all; rewrite rev'_eq; induction pairs as [|[j x] rest IH]; [apply get_empty|].
  cbn [rev lookup]; rewrite fold_left_app; cbn [fold_left fst snd]; now rewrite get_put, IH.
Qed.

Lemma get_put_all {A} k (pairs : list (Z * A)) m :
  get k (put_all pairs m) = get k m /\ (forall x, ~ In (k, x) pairs) \/
  exists x, In (k, x) pairs /\ get k (put_all pairs m) = Some x.
Proof.
  revert m; induction pairs as [|[j y] rest IH]; intros m; [auto|].
  change (put_all ((j, y) :: rest) m) with (put_all rest (put j (Some y) m)); cbn [In].
  destruct (IH (put j (Some y) m)) as [[-> N]|(x & H & E)]; [|eauto].
  rewrite get_put; destruct (Z.eqb_spec k j) as [->|]; [eauto|]; left; split; [easy|].
  intros x [[=]|H]; [congruence | now apply N in H].
Qed.

Definition set_of (xs : list Z) : table unit := table_of (map' (fun x => (x, tt)) xs).
Definition member (set : table unit) (x : Z) : bool := is_some (get x set).

Lemma member_spec xs x : member (set_of xs) x = true <-> In x xs.
Proof.
  unfold member, set_of; rewrite get_table_of, map'_eq; induction xs; cbn; [easy|].
  destruct (Z.eqb_spec x a); intuition congruence.
Qed.

(** * Charts, keyed by a cell *)

Definition chart A := table (table A).
Definition read {A} (c : cell) (m : chart A) : option A := get (snd c) (or_else empty (get (fst c) m)).
Definition write {A} (c : cell) (x : option A) (m : chart A) : chart A :=
  put (fst c) (Some (put (snd c) x (or_else empty (get (fst c) m)))) m.

Lemma read_empty {A} c : @read A c empty = None.
Proof. unfold read; rewrite get_empty; apply get_empty. Qed.

Lemma read_write {A} c d (x : option A) m : read c (write d x m) = if cell_eqb c d then x else read c m.
Proof.
  unfold read, write, cell_eqb; rewrite get_put; destruct (Z.eqb_spec (fst c) (fst d)) as [->|]; [apply get_put | easy].
Qed.

Fixpoint all_new (seen : chart unit) (cs : list cell) : bool :=
  match cs with [] => true | c :: rest => if read c seen then false else all_new (write c (Some tt) seen) rest end.
Definition distinct_cells (cs : list cell) : bool := all_new empty cs.
Definition distinct (xs : list Z) : bool := distinct_cells (map' (pair 0) xs).

Lemma distinct_cells_spec cs : distinct_cells cs = true <-> NoDup cs.
Proof.
  enough (forall seen, all_new seen cs = true <-> NoDup cs /\ forall c, In c cs -> read c seen = None) as H.
  { unfold distinct_cells; rewrite H; intuition auto using read_empty. }
  induction cs as [|c rest IH]; cbn [all_new In]; intros; [intuition constructor|].
  destruct (read c seen) eqn:E; [split; [easy | intros [_ H]; rewrite H in E; auto; easy]|].
  rewrite IH, NoDup_cons_iff; split.
  - intros [D H]; repeat split; auto.
    + intros I%H; rewrite read_write in I; now destruct (cell_eqb_spec c c).
    + intros d [<-|I%H]; [easy | rewrite read_write in I; now destruct (cell_eqb d c)].
  - intros [[N D] H]; split; [easy|]; intros d I; rewrite read_write; destruct (cell_eqb_spec d c); [congruence | auto].
Qed.

Lemma distinct_spec xs : distinct xs = true <-> NoDup xs.
Proof.
  unfold distinct; rewrite distinct_cells_spec, map'_eq; split; [apply NoDup_map_inv|].
  apply FinFun.Injective_map_NoDup; now intros a b [=].
Qed.

(** * Indexes

    An index says who is on each cell. It exists only while no two share one, so keeping it up to date
    finds collisions, at a cost that follows the number of those who moved. *)

Definition indexes (among : Z -> Prop) (where_is : Z -> option cell) (m : chart Z) : Prop :=
  forall c x, read c m = Some x <-> among x /\ where_is x = Some c.

Definition apart (among : Z -> Prop) (where_is : Z -> option cell) : Prop :=
  forall x y c, among x -> among y -> where_is x = Some c -> where_is y = Some c -> x = y.

Definition clear (cs : list cell) (m : chart Z) := fold_left (fun m c => write c None m) cs m.
Definition settle (xs : list (cell * Z)) (m : chart Z) := fold_left (fun m x => write (fst x) (Some (snd x)) m) xs m.

(** The new index, and whether all are still apart. *)
Definition reindex (before now : Z -> option cell) (moved : list Z) (m : chart Z) : chart Z * bool :=
  let cleared := clear (flat_map' (fun x => listed (before x)) moved) m in
  let arrived := flat_map' (fun x => match now x with Some c => [(c, x)] | None => [] end) moved in
  let settled := settle arrived cleared in
  (settled, forallb (fun '(c, x) => match read c cleared, read c settled with None, Some y => x =? y | _,
    _ => false end)
                    arrived).

Lemma indexes_apart among where_is m : indexes among where_is m -> apart among where_is.
Proof.
  intros I x y c X Y A B; enough (Some x = Some y) by congruence; now rewrite <- (proj2 (I c x)), (proj2 (I c y)).
Qed.

Lemma read_clear c x cs : forall m, read c (clear cs m) = Some x <-> read c m = Some x /\ ~ In c cs.
Proof.
  induction cs as [|d rest IH]; cbn [clear fold_left In]; intros; [tauto|].
  rewrite IH, read_write; destruct (cell_eqb_spec c d); intuition congruence.
Qed.

Lemma read_settle c xs : forall m,
  read c (settle xs m) = read c m /\ (forall x, ~ In (c, x) xs) \/ exists x,
    In (c, x) xs /\ read c (settle xs m) = Some x.
Proof.
  induction xs as [|[d y] rest IH]; intros m; [auto|].
  change (settle ((d, y) :: rest) m) with (settle rest (write d (Some y) m)); cbn [In].
  destruct (IH (write d (Some y) m)) as [[-> N]|(x & H & E)]; [|eauto].
  rewrite read_write; destruct (cell_eqb_spec c d) as [->|]; [eauto|]; left; split; [easy|].
  intros x [[=]|H]; [congruence | now apply N in H].
Qed.

Lemma reindex_spec among before now moved m :
  indexes among before m -> (forall x, In x moved -> among x) -> (forall x, now x = before x \/ In x moved) ->
  (snd (reindex before now moved m) = true <-> apart among now) /\
  (snd (reindex before now moved m) = true -> indexes among now (fst (reindex before now moved m))).
Proof.
  intros I M F; unfold reindex; plain; cbn [fst snd].
  set (cleared := clear _ m); set (arrived := flat_map _ moved); set (ok := forallb _ _).
  assert (forall c x, In (c, x) arrived <-> In x moved /\ now x = Some c) as A.
  { intros; unfold arrived; rewrite in_flat_map; split.
    - intros (y & Y & H); destruct (now y) eqn:E; [|easy]; now destruct H as [[= <- <-]|[]].
    - intros [X E]; exists x; rewrite E; cbn; auto. }
  assert (forall c x, read c cleared = Some x <-> among x /\ now x = Some c /\ ~ In x moved) as C.
  { intros; unfold cleared; rewrite read_clear, (I c x), in_flat_map; setoid_rewrite in_listed; split.
    - intros [[X B] N]; destruct (F x) as [->|]; [|destruct N; eauto]; repeat split; auto; intro; apply N; eauto.
    - intros (X & B & N); destruct (F x) as [E|]; [rewrite E in B | easy]; split; [easy|].
      intros (y & Y & B'); rewrite (indexes_apart _ _ _ I x y c) in N; auto. }
  assert (ok = true -> indexes among now (settle arrived cleared)) as S.
  { unfold ok; rewrite forallb_forall; intros K c x; split.
    - destruct (read_settle c arrived cleared) as [[-> _]|(y & [Y E]%A & ->)]; [now intros H%C | intros [= <-]; auto].
    - intros [X E]; destruct (in_dec Z.eq_dec x moved) as [Y|Y].
      + specialize (K (c, x) (proj2 (A c x) (conj Y E))); cbn beta iota in K.
        destruct (read c cleared), (read c (settle arrived cleared)); try easy; f_equal; lia.
      + pose proof (proj2 (C c x) (conj X (conj E Y))) as R.
        destruct (read_settle c arrived cleared) as [[-> _]|(y & H%K & _)]; [easy | now rewrite R in H]. }
  split; [split; [eauto using indexes_apart|] | easy].
  intros P; apply forallb_forall; intros [c x] H; destruct (proj1 (A _ _) H) as [X E].
  destruct (read c cleared) as [y|] eqn:R.
  - apply C in R as (Y & E' & []); now rewrite <- (P x y c) by auto.
  - destruct (read_settle c arrived cleared) as [[_ N]|(y & [Y E']%A & ->)]; [now apply N in H | apply Z.eqb_eq; eauto].
Qed.

(** * Queues

    A queue has the loads that may still have to be served, by rising batch or entry. *)

Definition queue := list (load * Z).

Fixpoint unserved (served : load -> bool) (q : queue) : queue :=
  match q with (l, _) :: rest => if served l then unserved served rest else q | [] => [] end.

Definition has_turn (q : queue) (number : option Z) : bool :=
  match number, q with None, _ => false | Some b, (_, a) :: _ => b <=? a | Some _, [] => true end.

Definition queues (number : load -> option Z) (served : load -> bool) (q : queue) : Prop :=
  ordered (fun x y => snd x <= snd y) q /\ (forall l a, In (l, a) q -> number l = Some a) /\
  forall l a, number l = Some a -> In (l, a) q \/ served l = true.

Lemma queues_later number served served' q :
  queues number served q -> (forall l, served l = true -> served' l = true) -> queues number served' q.
Proof. intros (O & N & A) H; repeat split; auto; intros l a []%A; auto. Qed.

Lemma queues_unserved number served q : queues number served q -> queues number served (unserved served q).
Proof.
  induction q as [|[l a] rest IH]; [easy|]; cbn; destruct (served l) eqn:E; [|easy].
  intros ([_ O] & N & A); apply IH; repeat split; auto with datatypes; intros k b [[[= <- <-]|]|]%A; auto.
Qed.

Lemma has_turn_spec number served q x : queues number served q ->
  has_turn (unserved served q) x = true <->
  exists b, x = Some b /\ forall k a, number k = Some a -> a < b -> served k = true.
Proof.
  intros (O & N & A)%queues_unserved; destruct x as [b|]; [|split; [easy | now intros (b & [=] & _)]].
  assert (forall l a rest, unserved served q = (l, a) :: rest -> served l = false) as H.
  { clear; induction q as [|[k b] q IH]; cbn; [easy|]; destruct (served k) eqn:E; [easy | congruence]. }
  destruct (unserved served q) as [|[l c] rest]; cbn.
  - split; [|easy]; exists b; split; [easy|]; now intros k a [[]|]%A.
  - rewrite Z.leb_le; split.
    + exists b; split; [easy|]; intros k a [[[=]|K%O]|]%A; cbn in *; auto; lia.
    + intros (b' & [= <-] & E); apply Z.nlt_ge; intros L.
      specialize (H _ _ _ eq_refl); rewrite (E l c) in H; auto with datatypes; easy.
Qed.

Lemma queues_whole number served q : NoDup (map fst q) -> ordered (fun x y => snd x <= snd y) q ->
  (forall l, number l = lookup l q) -> queues number served q.
Proof. intros D O E; repeat split; auto; intros l a; rewrite E; auto using in_lookup, lookup_in. Qed.
