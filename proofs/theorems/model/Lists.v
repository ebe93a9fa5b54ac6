(** Facts about the list functions of the specification. *)

From Coq Require Export ZArith List Bool Lia Sorted Permutation.
From Gridproof Require Export Specification.
Export ListNotations.

Ltac invert H := inversion H; subst; clear H.

Lemma size_nonneg {A} (xs : list A) : 0 <= size xs.
Proof. unfold size; lia. Qed.

Lemma size_cons {A} (x : A) xs : size (x :: xs) = size xs + 1.
Proof. unfold size; cbn [length]; lia. Qed.

Lemma size_app {A} (xs ys : list A) : size (xs ++ ys) = size xs + size ys.
Proof. unfold size; rewrite app_length; lia. Qed.

Lemma size_map {A B} (f : A -> B) xs : size (map f xs) = size xs.
Proof. unfold size; now rewrite map_length. Qed.

Lemma in_range x first n : In x (range first n) <-> first <= x < first + n.
Proof.
  unfold range; rewrite in_map_iff; setoid_rewrite in_seq; split.
  - intros (k & <- & H); lia.
  - exists (Z.to_nat (x - first)); lia.
Qed.

Lemma size_range first n : 0 <= n -> size (range first n) = n.
Proof. unfold size, range; rewrite map_length, seq_length; lia. Qed.

Lemma range_cons first n : 0 <= n -> range first (n + 1) = first :: range (first + 1) n.
Proof.
  intros; unfold range; replace (Z.to_nat (n + 1)) with (S (Z.to_nat n)) by lia.
  cbn [seq map]; rewrite <- seq_shift, map_map; f_equal; [lia | apply map_ext; lia].
Qed.

Lemma range_app m : 0 <= m -> forall first n, 0 <= n -> range first (m + n) = range first m ++ range (first + m) n.
Proof.
  revert m; refine (natlike_ind _ _ _); intros.
  - now rewrite Z.add_0_r.
  - replace (Z.succ x + n) with (x + n + 1) by lia; unfold Z.succ.
    rewrite !range_cons, H0 by lia; cbn [app]; do 3 f_equal; lia.
Qed.

Lemma range_distinct first n : NoDup (range first n).
Proof. apply FinFun.Injective_map_NoDup; [intros a b; lia | apply seq_NoDup]. Qed.

Lemma lookup_in {A} k (x : A) pairs : lookup k pairs = Some x -> In (k, x) pairs.
Proof.
  induction pairs as [|[j y] rest IH]; cbn; [easy|].
  destruct (Z.eqb_spec k j); [left; congruence | auto].
Qed.

Lemma lookup_none {A} k (pairs : list (Z * A)) : lookup k pairs = None <-> ~ In k (map fst pairs).
Proof.
  induction pairs as [|[j y] rest IH]; cbn; [tauto|].
  destruct (Z.eqb_spec k j); intuition congruence.
Qed.

Lemma lookup_some {A} k (pairs : list (Z * A)) : In k (map fst pairs) -> exists x, lookup k pairs = Some x.
Proof. destruct (lookup k pairs) eqn:E; [eauto | now apply lookup_none in E]. Qed.

Lemma in_lookup {A} k (x : A) pairs : NoDup (map fst pairs) -> In (k, x) pairs -> lookup k pairs = Some x.
Proof.
  induction pairs as [|[j y] rest IH]; cbn; [easy|]; intros D [E|H]; invert D.
  - invert E; now rewrite Z.eqb_refl.
  - destruct (Z.eqb_spec k j); [subst; now apply (in_map fst) in H | auto].
Qed.

Lemma lookup_map {A B} (f : A -> B) k pairs :
  lookup k (map (fun x => (fst x, f (snd x))) pairs) = option_map f (lookup k pairs).
Proof. induction pairs as [|[j y] rest IH]; cbn; [easy | now destruct (k =? j)]. Qed.

Lemma numbered_fst {A} (xs : list A) : forall first, map fst (numbered first xs) = range first (size xs).
Proof.
  induction xs; intros; [easy|].
  rewrite size_cons, range_cons by apply size_nonneg; cbn; now rewrite IHxs.
Qed.

Lemma numbered_snd {A} (xs : list A) : forall first, map snd (numbered first xs) = xs.
Proof. induction xs; cbn; congruence. Qed.

Lemma numbered_map {A B} (f : A -> B) xs : forall first,
  numbered first (map f xs) = map (fun x => (fst x, f (snd x))) (numbered first xs).
Proof. induction xs; cbn; congruence. Qed.

Lemma size_numbered {A} first (xs : list A) : size (numbered first xs) = size xs.
Proof. now rewrite <- (size_map snd), numbered_snd. Qed.

Lemma numbered_in {A} first (xs : list A) k x :
  In (k, x) (numbered first xs) -> first <= k < first + size xs /\ In x xs.
Proof.
  intros H; split.
  - apply (in_map fst) in H; now rewrite numbered_fst, in_range in H.
  - apply (in_map snd) in H; now rewrite numbered_snd in H.
Qed.

Lemma numbered_lookup {A} first (xs : list A) k x :
  In (k, x) (numbered first xs) -> lookup k (numbered first xs) = Some x.
Proof. apply in_lookup; rewrite numbered_fst; apply range_distinct. Qed.

Lemma numbered_once {A} first (xs : list A) k x y :
  In (k, x) (numbered first xs) -> In (k, y) (numbered first xs) -> x = y.
Proof. intros H%numbered_lookup G%numbered_lookup; congruence. Qed.

Lemma numbered_range n : 0 <= n -> forall first from,
  numbered first (range from n) = map (fun k => (k, from + (k - first))) (range first n).
Proof.
  revert n; refine (natlike_ind _ _ _); intros; [easy|].
  unfold Z.succ; rewrite !range_cons by lia; cbn [numbered map]; rewrite H0.
  f_equal; [|apply map_ext; intros]; f_equal; lia.
Qed.

Lemma item_in {A} (d : A) k xs : 0 <= k < size xs -> In (k, item d k xs) (numbered 0 xs).
Proof.
  intros; destruct (lookup_some k (numbered 0 xs)) as [x E]; [rewrite numbered_fst, in_range; lia|].
  unfold item; rewrite E; now apply lookup_in.
Qed.

Lemma item_outside {A} (d : A) k xs : ~ 0 <= k < size xs -> item d k xs = d.
Proof.
  intros; unfold item; rewrite (proj2 (lookup_none _ _)); [easy | rewrite numbered_fst, in_range; lia].
Qed.

Lemma item_range {A} (d : A) f k from n : 0 <= k < n -> item d k (map f (range from n)) = f (from + k).
Proof.
  intros; unfold item; rewrite numbered_map, lookup_map, (numbered_lookup _ _ k (from + k)); [easy|].
  rewrite numbered_range by lia; apply in_map_iff; exists k; rewrite in_range; split; [f_equal|]; lia.
Qed.

Lemma filter_all {A} (f : A -> bool) b xs : (forall x, In x xs -> f x = b) -> filter f xs = if b then xs else [].
Proof.
  induction xs; intros H; cbn; [now destruct b|].
  rewrite H, IHxs by (intros; try apply H; cbn; auto); now destruct b.
Qed.

Lemma filter_map {A B} (f : B -> bool) (g : A -> B) xs : filter f (map g xs) = map g (filter (fun x => f (g x)) xs).
Proof. induction xs; cbn; [easy | destruct (f (g a)); cbn; congruence]. Qed.

Lemma distinct_app {A} (xs ys : list A) :
  NoDup (xs ++ ys) <-> NoDup xs /\ NoDup ys /\ forall x, In x xs -> ~ In x ys.
Proof.
  induction xs; cbn; [intuition constructor|].
  rewrite !NoDup_cons_iff, IHxs, in_app_iff; intuition (subst; eauto).
Qed.

Lemma distinct_map {A B} (f : A -> B) xs x y : NoDup (map f xs) -> In x xs -> In y xs -> f x = f y -> x = y.
Proof.
  induction xs; cbn; [easy|]; intros [N D]%NoDup_cons_iff [->|X] [->|Y] E; auto; destruct N.
  - rewrite E; now apply in_map.
  - rewrite <- E; now apply in_map.
Qed.

(** [ordered R xs]: [R a b] holds whenever [a] stands before [b]. *)
Fixpoint ordered {A} (R : A -> A -> Prop) (xs : list A) : Prop :=
  match xs with [] => True | x :: rest => (forall y, In y rest -> R x y) /\ ordered R rest end.

Lemma ordered_app {A} (R : A -> A -> Prop) xs ys :
  ordered R (xs ++ ys) <-> ordered R xs /\ ordered R ys /\ forall x y, In x xs -> In y ys -> R x y.
Proof.
  induction xs; cbn; [tauto|]; rewrite IHxs; setoid_rewrite in_app_iff; intuition (subst; auto).
Qed.

Lemma ordered_weaken {A} (R Q : A -> A -> Prop) xs :
  ordered R xs -> (forall x y, In x xs -> In y xs -> R x y -> Q x y) -> ordered Q xs.
Proof. induction xs; cbn; intuition. Qed.

Lemma ordered_map {A B} (R : B -> B -> Prop) (f : A -> B) xs :
  ordered R (map f xs) <-> ordered (fun x y => R (f x) (f y)) xs.
Proof.
  induction xs; cbn; [easy|]; rewrite IHxs, <- !Forall_forall, Forall_map; easy.
Qed.

Lemma ordered_filter {A} (R : A -> A -> Prop) f xs : ordered R xs -> ordered R (filter f xs).
Proof.
  induction xs; cbn; [easy|]; intros [H O]; destruct (f a); cbn; auto.
  split; auto; intros y Y%filter_In; now apply H.
Qed.

Lemma ordered_all {A} (R : A -> A -> Prop) xs : (forall x y, In x xs -> In y xs -> R x y) -> ordered R xs.
Proof. induction xs; cbn; intuition. Qed.

Lemma ordered_numbered {A} (xs : list A) : forall first, ordered (fun x y => fst x < fst y) (numbered first xs).
Proof. induction xs; cbn; [easy|]; split; [intros [k y] H%numbered_in; cbn; lia | auto]. Qed.

Lemma ordered_by_number {A} (R : A -> A -> Prop) xs : ordered R xs -> forall first j a k b,
  In (j, a) (numbered first xs) -> In (k, b) (numbered first xs) -> j < k -> R a b.
Proof.
  induction xs; cbn; [easy|]; intros [H O] first j x k y [X|X] [Y|Y] L; try invert X; try invert Y; try lia; eauto.
  - apply H; now apply numbered_in in Y.
  - apply numbered_in in X; lia.
Qed.

Lemma in_at_step {A} t (x : A) xs : In x (at_step t xs) <-> In (t, x) xs.
Proof.
  unfold at_step; rewrite in_map_iff; setoid_rewrite filter_In; setoid_rewrite Z.eqb_eq; split.
  - intros ([u y] & E & H & F); cbn in *; now subst.
  - now exists (t, x).
Qed.

Lemma at_step_app {A} t (xs ys : list (Z * A)) : at_step t (xs ++ ys) = at_step t xs ++ at_step t ys.
Proof. unfold at_step; now rewrite filter_app, map_app. Qed.

Lemma at_step_cons {A} t u (x : A) xs : at_step t ((u, x) :: xs) = if u =? t then x :: at_step t xs else at_step t xs.
Proof. unfold at_step; cbn; now destruct (u =? t). Qed.

Lemma at_step_map {A B} (f : A -> B) t xs : at_step t (map (fun '(u, x) => (u, f x)) xs) = map f (at_step t xs).
Proof.
  induction xs as [|[u x] xs IH]; [easy|]; cbn [map]; rewrite !at_step_cons, IH; now destruct (u =? t).
Qed.

Lemma at_step_none {A} t (xs : list (Z * A)) : (forall x, ~ In (t, x) xs) -> at_step t xs = [].
Proof.
  intros H; destruct (at_step t xs) as [|x] eqn:E; [easy|]; destruct (H x); apply in_at_step; rewrite E; now left.
Qed.

Lemma at_step_numbered {A} (xs : list A) : forall first k x,
  In (k, x) (numbered first xs) -> at_step k (numbered first xs) = [x].
Proof.
  induction xs; cbn [numbered In]; [easy|]; intros first k x [E|H]; rewrite at_step_cons.
  - invert E; rewrite Z.eqb_refl, at_step_none; [easy | intros y H%numbered_in; lia].
  - pose proof (numbered_in _ _ _ _ H); destruct (Z.eqb_spec first k); [lia | auto].
Qed.

Lemma fold_max_le xs : forall first n, fold_left Z.max xs first <= n <-> first <= n /\ forall x, In x xs -> x <= n.
Proof.
  induction xs; cbn; intros; [tauto|]; rewrite IHxs, Z.max_lub_iff; intuition (subst; auto).
Qed.

Lemma filter_permutation {A} (f : A -> bool) xs ys : Permutation xs ys -> Permutation (filter f xs) (filter f ys).
Proof. induction 1; cbn; repeat destruct (f _); eauto using Permutation. Qed.

Lemma at_step_permutation {A} t (xs ys : list (Z * A)) : Permutation xs ys -> Permutation (at_step t xs) (at_step t ys).
Proof. intros; now apply Permutation_map, filter_permutation. Qed.

Lemma grouped_permutation {A} (key : A -> Z) keys xs : NoDup keys -> (forall x, In x xs -> In (key x) keys) ->
  Permutation (flat_map (fun k => filter (fun x => key x =? k) xs) keys) xs.
Proof.
  intros D; induction xs as [|x xs IH]; intros K; [clear; now induction keys|].
  eapply Permutation_trans, perm_skip, IH; [|auto with datatypes].
  destruct (in_split _ _ (K x (or_introl eq_refl))) as (a & b & ->).
  apply NoDup_remove_2 in D; rewrite in_app_iff in D.
  assert (forall ks, ~ In (key x) ks -> flat_map (fun k => filter (fun y => key y =? k) (x :: xs)) ks
                                       = flat_map (fun k => filter (fun y => key y =? k) xs) ks) as E.
  { induction ks as [|k ks IH']; [easy|]; cbn [flat_map In]; intros N; rewrite IH' by tauto; cbn.
    destruct (Z.eqb_spec (key x) k); [intuition congruence | easy]. }
  rewrite !flat_map_app; cbn [flat_map]; rewrite !E by tauto; cbn [filter]; rewrite Z.eqb_refl.
  symmetry; apply Permutation_middle.
Qed.
