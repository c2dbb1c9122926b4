"""The age-structured model: its mosquitoes, R0, endemic age profile and numerical scheme."""
