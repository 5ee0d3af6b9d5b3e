"""The measured facts about a solve that the cause rules go by. They hold no judgement."""
