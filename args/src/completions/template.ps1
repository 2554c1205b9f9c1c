Register-ArgumentCompleter -Native -CommandName @NAME@ -ScriptBlock {
    param($wordToComplete, $commandAst, $cursorPosition)
    $unquote = {
        param($element)
        if ($element -is [Management.Automation.Language.StringConstantExpressionAst]) { $element.Value }
        else { $element.Extent.Text }
    }
    $elements = @($commandAst.CommandElements | Where-Object { $_.Extent.StartOffset -lt $cursorPosition })
    $words = @($elements | ForEach-Object { & $unquote $_ })
    if ($elements[-1].Extent.EndOffset -lt $cursorPosition) { $words += '' }
    $word = $words[-1]
    $passed = @($words | Select-Object -Skip 1)
    # Before 7.3, PowerShell drops an empty word and does not escape quotes.
    if ((Get-Variable PSNativeCommandArgumentPassing -ValueOnly -ErrorAction Ignore) -in $null, 'Legacy') {
        $passed = @($passed | ForEach-Object { if ($_) { $_ -replace '(\\*)"', '$1$1\"' } else { '""' } })
    }
    $encoding = [Console]::OutputEncoding
    try {
        [Console]::OutputEncoding = [Text.UTF8Encoding]::new()
        $lines = @(& $words[0] '@WORD@' @passed 2>$null)
    } catch { return } finally { [Console]::OutputEncoding = $encoding }
    if (-not $lines) { return }

    $kind, $lead = $lines[0] -split "`t", 2
    if ($kind -eq 'file' -and -not $lead -and $lines.Count -eq 1) { return }
    $typed = $word.Substring($lead.Length)
    # A tilde is not expanded inside quotes or after =, so the home folder is written out.
    if ($kind -in 'file', 'dir' -and $typed -match '^~[/\\]') { $typed = $HOME + $typed.Substring(1) }
    $pattern = [WildcardPattern]::Escape($typed) + '*'
    $found = @($lines | Select-Object -Skip 1)
    if ($kind -in 'file', 'dir') {
        $folder = $typed -replace '[^/\\]*$'
        $found += Get-ChildItem -Path $pattern -Force -ErrorAction Ignore | ForEach-Object {
            if ($_.PSIsContainer) { $folder + $_.Name + [IO.Path]::DirectorySeparatorChar }
            elseif ($kind -eq 'file') { $folder + $_.Name }
        }
    } elseif ($kind -eq 'command') {
        $found += Get-Command -Name $pattern -CommandType Application -ErrorAction Ignore | ForEach-Object Name
    }
    # PowerShell reads a bare a,b as a list, and replaces only its last item.
    $kept = if ($elements[-1] -is [Management.Automation.Language.StringConstantExpressionAst]) { 0 } else { $word.LastIndexOf(',') + 1 }
    $results = $found | Where-Object { $_ } | ForEach-Object {
        $value, $about = $_ -split "`t", 2
        $text = ($lead + $value).Substring($kept)
        # A word with one dash is split at a dot or a colon.
        if ($text -notmatch '^[\w+=:./\\-]+$' -or $text -match '^-[^-].*[.:]') {
            $text = "'" + [Management.Automation.Language.CodeGeneration]::EscapeSingleQuotedStringContent($text) + "'"
        }
        [Management.Automation.CompletionResult]::new($text, $value, 'ParameterValue', $(if ($about) { $about } else { $value }))
    }
    # FlagUse nothing at all, PowerShell would offer files.
    if ($results) { $results } else { '' }
}
