# Bash completion for rcfcc.
_rcfcc() {
  local word=${COMP_WORDS[COMP_CWORD]} option=${COMP_WORDS[COMP_CWORD - 1]} choices=
  # Bash splits --option=value at the equals sign.
  if [[ $word == = ]]; then
    word=
  elif [[ $option == = ]]; then
    option=${COMP_WORDS[COMP_CWORD - 2]}
  elif [[ $option == --trace ]]; then
    option=
  fi
  case $option in
    --show) choices='ast lambda ir passes closures c' ;;
    --lang) choices='rcfae racket eopl ml' ;;
    --rec) choices='box thunk delay expand' ;;
    --pass) choices='value reference name need' ;;
    --scope) choices='static dynamic' ;;
    --trace) choices='calls env steps substitution' ;;
    --cc) choices='gcc clang tcc' ;;
    *) [[ $word == -* ]] && choices='-e -o -O0 -Og -O2 -Werror -g -v --run --emit-c --show= --check
         --help --version --lang= --curry --max-stack= --max-heap= --rec= --cc= --static --stats
         --trace --diagram= --live --all --blank --explain= --without=
         --step= --max-steps= --pass= --scope= --test --compare --timeout=' ;;
  esac
  mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
  [[ ${COMPREPLY[0]-} != *= ]] || compopt -o nospace 2>/dev/null
  return 0
}
complete -o default -F _rcfcc rcfcc
