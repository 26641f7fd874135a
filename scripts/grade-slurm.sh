#!/usr/bin/env bash
# Grades a class as a Slurm array, one task a shard, then merges the shards.
#
#   scripts/grade-slurm.sh SHARDS OUT ID CLASS [GRADER FLAG...]
#
# The nodes need go and grader on PATH (or set GRADER), a filled module cache,
# and this folder, CLASS and OUT on a shared file system. Grades go to OUT, logs
# and shards to OUT.shards. Set SBATCH_PARTITION, SBATCH_ACCOUNT,
# SBATCH_TIMELIMIT and SBATCH_MEM_PER_NODE as your cluster asks.
set -euo pipefail

case ${1:-} in
--task)
	shards=$2 work=$3 id=$4 class=$5
	shift 5
	exec "$GRADER" grade "$id" --class "$class" --shard "$SLURM_ARRAY_TASK_ID/$shards" \
		--jobs "${SLURM_CPUS_PER_TASK:-1}" --out "$work/$SLURM_ARRAY_TASK_ID" "$@"
	;;
--merge)
	shards=$2 work=$3 out=$4
	# By number, so that what a wider run left behind is not picked up.
	dirs=()
	for ((i = 1; i <= shards; i++)); do dirs+=("$work/$i"); done
	exec "$GRADER" merge "${dirs[@]}" --out "$out"
	;;
esac

fail() {
	echo "$1" >&2
	exit 2
}
(($# >= 4)) || fail "usage: $0 SHARDS OUT ID CLASS [GRADER FLAG...]"
shards=$1 out=${2%/} id=$3 class=$4
shift 4
[[ $shards =~ ^[1-9][0-9]*$ ]] || fail "SHARDS must be a whole number above 0, not '$shards'."
[[ -e $class ]] || fail "There is no class at '$class'."
command -v sbatch >/dev/null || fail "sbatch is not on PATH; run this on the cluster's login node."
GRADER=$(command -v "${GRADER:-grader}") || fail "grader is not on PATH; install it, or set GRADER."
export GRADER

work=$out.shards
mkdir -p "$work"
# A task that dies must not leave an earlier run's results to be merged.
rm -f "$work"/*/results.json

array=$(sbatch --parsable --job-name synclab --array "1-$shards" --cpus-per-task "${CPUS:-2}" \
	--output "$work/%a.log" "$0" --task "$shards" "$work" "$id" "$class" "$@")
# After any end, not only a good one: merge then names the shard that is missing.
merge=$(sbatch --parsable --job-name synclab-merge --dependency "afterany:${array%%;*}" \
	--output "$work/merge.log" "$0" --merge "$shards" "$work" "$out")
echo "Job ${array%%;*} grades $shards shards; job ${merge%%;*} merges them into $out. Logs are in $work."
