# Nushell has one completer for all external programs, so this one hands the others on.
$env.config.completions.external.enable = true
$env.config.completions.external.completer = do {
    let others = $env.config.completions.external.completer?
    let unquote = {|span|
        let parts = $span | parse --regex r#'(?s)^(?<head>[^"'`]*)(?<quote>["'`])(?<text>.*?)\k<quote>?$'#
        if ($parts | is-empty) { return $span }
        let part = $parts.0
        $part.head + if $part.quote == '"' { try { $'"($part.text)"' | from json } catch { $part.text } } else { $part.text }
    }
    let entries = {|folder|
        try { ls --all --short-names ($folder | path expand) | get name } catch { [] }
    }
    # From 0.116 on a completer gets the inputs that its parameters name. Any other first parameter gets the spans.
    let hand_on = {|spans, inputs|
        if $inputs == null { return (do $others $spans) }
        let header = view source $others | parse --regex r#'^\{\s*\|(?<list>[^|]*)\|'#
        let names = $header.list | str join | str replace --all --regex r#':\s*\w+(<.*>)?'# '' | split words
        do $others ...($names | each --keep-empty {|name| if $name in $inputs { $inputs | get $name } else { $spans } })
    }
    let answer = {|spans, inputs|
        let words = $spans | each {|span| do $unquote $span }
        if ($words.0 | path basename | str replace --regex '(?i)\.exe$' '') != @NAME@ {
            return (if $others != null { do $hand_on $spans $inputs })
        }
        let program = if ($words.0 | str starts-with '~') { $words.0 | path expand } else { $words.0 }
        let rows = try { run-external $program '@WORD@' ...($words | skip 1) | complete | get stdout | lines } catch { [] }
            | parse --regex '^(?<value>[^\t]*)\t?(?<description>.*)'
        if ($rows | is-empty) { return [] }
        let kind = $rows.0.value
        let lead = $rows.0.description
        if $kind == file and $lead == '' and ($rows | length) == 1 { return null }

        let typed = $words | last | str substring ($lead | str length)..
        # A tilde is not expanded inside quotes or after `=`, so the home folder is written out.
        let typed = if $kind in [file dir] and ($typed | str starts-with '~/') {
            ('~' | path expand --no-symlink) + ($typed | str substring 1..)
        } else { $typed }
        let folder = $typed | str replace --regex '[^/]*$' ''
        let found = match $kind {
            file | dir => {
                do $entries (if $folder == '' { '.' } else { $folder })
                | each {|name| $folder + $name }
                | each {|path| if ($path | path expand | path type) == dir { $path + / } else if $kind == file { $path } }
            }
            command => { $env.PATH | each {|folder| do $entries $folder } | flatten | uniq }
            _ => []
        }
        $rows | skip 1
        | append ($found | where {|value| $value | str starts-with $typed } | each {|value| {value: $value, description: ''} })
        | update value {|row| $lead + $row.value | if $in =~ '^[\w@%+=:,./-]+$' { $in } else { $in | to json } }
    }
    # Nushell takes a `return` from the completer itself for a failure. Before 0.116, `place` is the list of spans.
    {|place, token?, buffer?|
        if ($place | describe | str starts-with record) {
            do $answer $place.command {place: $place, token: $token, buffer: $buffer}
        } else {
            do $answer $place null
        }
    }
}
