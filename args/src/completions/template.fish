function __@ID@_at
    set -l moves@MOVES@
    set -l targets@TARGETS@
    set -l valued@VALUED@
    set -l counts@COUNTS@
    set -l state 0
    set -l skip 0
    for word in (commandline -opc)[2..]
        if test $skip -gt 0
            set skip (math $skip - 1)
        else if test "$word" = --
            break
        else if set -l at (contains -i -- "$state $word" $moves)
            set state $targets[$at]
        else if set -l at (contains -i -- "$state $word" $valued)
            set skip $counts[$at]
        end
    end
    test $state = $argv[1]
end

complete -c @NAME@ -f
